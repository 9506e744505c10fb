import { evaluate, holds, type Condition, type Expression, type Lookup } from "../../model/index.ts";
import { byName, compare, conjuncts, constant, named, namesIn, substituteIn, type Compare } from "./algebra.ts";
import { readCondition, type Formula } from "./formula.ts";
import { listed, Unreadable, type Report } from "./report.ts";
import { isConstant, type Instance, type Mode, type Quantity, type System } from "./system.ts";
import { PointChooser, type Choice, type Constraint } from "./values.ts";

/** Finds things by full name, with or without the system's before it, or by an ending that only one has. */
function finder<T>(system: System, things: readonly T[], idOf: (thing: T) => string): (name: string) => T[] {
  const exact = new Map(things.map((thing) => [idOf(thing), thing]));
  const prefix = `${system.component.id}.`;
  return (name) => {
    const found = exact.get(name) ?? (name.startsWith(prefix) ? exact.get(name.slice(prefix.length)) : undefined);
    return found ? [found] : things.filter((thing) => idOf(thing).endsWith(`.${name}`));
  };
}

function firstAlternative(condition: Condition, report: Report): Condition[] {
  return conjuncts(condition).flatMap((part) => {
    if (part.kind !== "or") return [part];
    report.note(part.span?.from ?? 0, `The start has ${part.operands.length} alternatives, and the first is used.`);
    return firstAlternative(part.operands[0], report);
  });
}

/** Gives every quantity its value and every automaton its first location, from the `.cfg`'s `initially`. */
export function chooseStart(system: System, initially: Formula, report: Report): void {
  const { instances, quantities } = system;
  const findQuantity = finder(system, [...quantities.values()], ({ id }) => id);
  const findInstance = finder(system, instances, ({ path }) => path);
  const allowed = new Map(instances.map((instance) => [instance, instance.locations]));
  const start = initially.offsetOf(0);

  function restrictLocation({ relation, right }: Compare, path: string, offset: number): void {
    const [instance, another] = instances.length === 1 ? instances : findInstance(path);
    if (!instance || another) {
      throw new Unreadable(`"${path}" must be one of ${listed(instances.map((each) => each.path))}.`, offset);
    }
    const wanted = right.kind === "name" ? right.name : "";
    const names = instance.locations.map(({ element }) => element.name);
    if (!names.includes(wanted)) {
      throw new Unreadable(`${instance.component.id} has no location ${wanted}, only ${listed(names)}.`, offset);
    }
    const left = allowed.get(instance)?.filter(({ element }) => (element.name === wanted) === (relation === "=="));
    if (!left?.length) throw new Unreadable(`This leaves ${instance.component.id} no location to start in.`, offset);
    allowed.set(instance, left);
  }

  function constraintOf(condition: Condition): Constraint[] {
    const offset = condition.span?.from ?? start;
    if (condition.kind === "compare" && condition.left.kind === "name" && condition.left.name.startsWith("loc(")) {
      restrictLocation(condition, condition.left.name.slice("loc(".length, -1), offset);
      return [];
    }
    let known = true;
    const resolve = byName((name): Expression | undefined => {
      const [quantity, another] = findQuantity(name);
      if (another) throw new Unreadable(`${name} could be ${quantity.id} or ${another.id}. Write it in full.`, offset);
      if (quantity) return named(quantity.id);
      if (name === "pi") return { kind: "number", value: Math.PI, symbol: "pi" };
      report.note(offset, `${system.component.id} has no ${name}, so what is said of it here is left out.`);
      known = false;
      return undefined;
    });
    const resolved = substituteIn(condition, resolve);
    return known ? [{ condition: resolved }] : [];
  }

  const written = firstAlternative(readCondition(initially), report).flatMap(
    (condition) => report.attempt(() => constraintOf(condition)) ?? [],
  );
  const mentioned = new Set(written.flatMap(({ condition }) => [...namesIn(condition)]));
  const free = [...quantities.values()].filter(({ value }) => !value);

  /** `modes` are the locations to start in, once they are known. */
  function choose(modes: readonly Mode[]): PointChooser {
    const settled = [...quantities.values()].flatMap(({ id, value }) => (value ? [[id, value] as const] : []));
    const definitions = new Map([...settled, ...modes.flatMap(({ updates }) => [...updates])]);
    const isDerived = ({ condition }: Constraint): boolean => [...namesIn(condition)].some((id) => definitions.has(id));
    const constraints: Constraint[] = [
      ...[...definitions].map(([id, value]) => ({ condition: compare(named(id), "==", value) })),
      ...written.filter((each) => !isDerived(each)),
      ...written.filter(isDerived),
      ...modes.flatMap(({ invariants }) => invariants.map((condition) => ({ condition, implied: true }))),
      ...free.flatMap(inputBounds),
    ];
    const chooser = new PointChooser(constraints);
    const ids = free.filter(({ id }) => !definitions.has(id)).map(({ id }) => id);
    chooser.choose(ids, (id) => quantities.get(id)?.role === "param" || quantities.get(id)?.input === true);
    return chooser;
  }

  const provisional = choose([]).lookup;
  for (const [instance, modes] of allowed) {
    const mode = likeliestLocation(modes, provisional, mentioned);
    instance.initial = instance.locations.indexOf(mode);
    if (modes.length > 1)
      report.note(start, `No location is given for ${titleOf(instance)}, so it starts in ${mode.element.name}.`);
  }
  const modes = instances.map(({ locations, initial }) => locations[initial]);
  const { choices, lookup } = choose(modes);
  const updated = new Set(modes.flatMap(({ updates }) => [...updates.keys()]));
  for (const quantity of free) adopt(system, quantity, choices.get(quantity.id), updated, lookup);
  describeChoices(
    free.filter(({ id }) => !updated.has(id)),
    choices,
    start,
    report,
  );
  for (const { condition } of written) {
    if (roughlyHolds(condition, lookup)) continue;
    report.note(condition.span?.from ?? start, "The start that was chosen does not satisfy this. Check its values.");
  }
}

function titleOf({ path, component }: Instance): string {
  return path || component.id;
}

function inputBounds({ id, input, range }: Quantity): Constraint[] {
  if (!input || !range) return [];
  const bounds = [compare(named(id), ">=", range[0]), compare(named(id), "<=", range[1])];
  return bounds.map((condition) => ({ condition, implied: true }));
}

function roughlyHolds(condition: Condition, lookup: Lookup): boolean {
  if (condition.kind !== "compare" || condition.relation !== "==") return holds(condition, lookup);
  const [a, b] = [evaluate(condition.left, lookup), evaluate(condition.right, lookup)];
  return Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a), Math.abs(b));
}

/** The first location whose invariant holds, judged by the values that the `.cfg` gives. */
function likeliestLocation(modes: readonly Mode[], lookup: Lookup, mentioned: ReadonlySet<string>): Mode {
  const fits = ({ invariants, updates }: Mode, strictly: boolean): boolean => {
    const equalities = [...updates].flatMap(([id, value]) =>
      mentioned.has(id) ? compare(named(id), "==", value) : [],
    );
    const judged = invariants.filter((each) => strictly || [...namesIn(each)].every((id) => mentioned.has(id)));
    return [...judged, ...equalities].every((condition) => roughlyHolds(condition, lookup));
  };
  return modes.find((mode) => fits(mode, true)) ?? modes.find((mode) => fits(mode, false)) ?? modes[0];
}

function adopt(
  system: System,
  quantity: Quantity,
  choice: Choice | undefined,
  updated: Set<string>,
  lookup: Lookup,
): void {
  const number = lookup(quantity.id);
  // An expression is kept where it is sure to mean the same as a declaration: when it reads constants only.
  const symbolic = choice && !updated.has(quantity.id) && isConstant(system, namesIn(choice.value));
  quantity.value = symbolic ? choice.value : constant(Number.isFinite(number) ? number : 0);
  if (choice?.range && !updated.has(quantity.id))
    quantity.range ??= [constant(choice.range[0]), constant(choice.range[1])];
}

function describeChoices(free: Quantity[], choices: ReadonlyMap<string, Choice>, start: number, report: Report): void {
  const say = (
    chosen: (quantity: Quantity, how?: Choice["how"]) => boolean,
    message: (names: string) => string,
  ): void => {
    const ids = free.filter((quantity) => chosen(quantity, choices.get(quantity.id)?.how)).map(({ id }) => id);
    if (ids.length > 0) report.note(choices.get(ids[0])?.offset ?? start, message(listed(ids)));
  };
  say(
    ({ input }, how) => how === "midpoint" && !input,
    (names) => `A set of initial values is given for ${names}. Its midpoint is used, and the range is kept for sweeps.`,
  );
  say(
    ({ input }, how) => how === "midpoint" && input === true,
    (names) => `A bounded input is held at its midpoint, and its range is kept for sweeps: ${names}.`,
  );
  say(
    ({ input }, how) => how !== "midpoint" && input === true,
    (names) => `A bounded input is held at its initial value, and its range is kept for sweeps: ${names}.`,
  );
  say(
    (_, how) => how === "one-sided",
    (names) => `The initial set has no midpoint in ${names}, so its bound is used.`,
  );
  say(
    (_, how) => how === "missing",
    (names) => `No value is given for ${names}. It is taken to be 0, or as near to 0 as the invariants allow.`,
  );
}
