/** A place in one of the two SpaceEx files. Lines and columns count from 1. */
export interface SpaceExPlace {
  readonly file: "xml" | "cfg";
  readonly line: number;
  readonly column: number;
}

/** An `error` names what cannot be simulated; a `note` names a choice that was made. */
export interface SpaceExNote extends SpaceExPlace {
  readonly severity: "error" | "note";
  readonly message: string;
}

/** What a `.cfg` must say, each in that file's own syntax. */
export interface SpaceExConfig {
  /** The component to simulate. */
  readonly system: string;
  /** Such as `x == 1 & 0 <= v <= 0.2 & loc(ball) == falling`. */
  readonly initially: string;
  readonly horizon: string;
}

export type SpaceExImport =
  | {
      readonly kind: "imported";
      /** The model as `.ha` text. It repeats the notes as comments. */
      readonly text: string;
      readonly notes: readonly SpaceExNote[];
      /** Where each line of `text`, from 0, came from. */
      readonly origins: readonly (SpaceExPlace | undefined)[];
    }
  | {
      readonly kind: "needs-config";
      /** One to fill in for each component, the likeliest system first. */
      readonly drafts: readonly SpaceExConfig[];
    }
  | { readonly kind: "failed"; readonly notes: readonly SpaceExNote[] };

/** A remark on an export; `span` is a stretch of the `.ha` text. */
export interface SpaceExRemark {
  readonly message: string;
  readonly span?: { readonly from: number; readonly to: number };
}

export type SpaceExExport =
  | {
      readonly kind: "exported";
      readonly xml: string;
      readonly cfg: string;
      /** What importing restores, but other tools will read differently or not at all. */
      readonly notes: readonly SpaceExRemark[];
    }
  | { readonly kind: "failed"; readonly notes: readonly SpaceExRemark[] };
