import type { PanelDescriptor } from "../frame/index.ts";
import { useLesson } from "./state.ts";

export default [
  {
    id: "lessons",
    title: "Lessons",
    area: "header",
    order: 10,
    load: () => import("./LessonsDialog.tsx"),
    async openFile(name, text) {
      if (!/\.lesson(?:\.\w+)?$/i.test(name) && !/^lesson: *\d+\s*$/m.test(text.slice(0, 2000))) return false;
      (await import("./open.ts")).openSource(text);
      return true;
    },
    async openLink(fields) {
      if (![...fields.keys()].some((name) => /^lesson(?:-v\d+)?$/.test(name))) return false;
      return (await import("./open.ts")).openLink(fields);
    },
  },
  { id: "write-lesson", title: "Write a lesson", area: "dialog", order: 0, load: () => import("./WriteDialog.tsx") },
  {
    id: "lesson",
    title: "Lesson",
    area: "guide",
    order: 0,
    load: () => import("./LessonCard.tsx"),
    useShown: function useShown() {
      return useLesson((state) => state.lesson !== undefined);
    },
  },
] satisfies PanelDescriptor[];
