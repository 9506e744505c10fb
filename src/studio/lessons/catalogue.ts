const files = import.meta.glob<string>("../../../lessons/*.lesson", { eager: true, query: "?raw", import: "default" });

/** The text of each lesson in `lessons/`, in order, by the id in its link: its file's name without the number. */
export const catalogue: ReadonlyMap<string, string> = new Map(
  Object.entries(files)
    .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
    .map(([path, source]) => [path.replace(/^.*\/\d+-|\.lesson$/g, ""), source]),
);
