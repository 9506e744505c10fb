import { fromJson } from "../keeping/json.ts";
import { preferencesUnder, readPreference, writePreference } from "../state/preferences.ts";
import { courseFrom, isBegun, merged, type Course } from "./progress.ts";

const prefix = "lesson-progress ";
/** The first release kept only this tick, and for the studio's own lessons alone. */
const tick = "completed ";

/** Names a lesson in storage: by its link if that is a short one, and otherwise by the link's FNV-1a hash. */
export function keyOf(link: string): string {
  if (link.startsWith("#lesson=")) return link;
  let hash = 0x811c9dc5;
  for (let i = 0; i < link.length; i++) hash = Math.imul(hash ^ link.charCodeAt(i), 0x01000193);
  return `${link.length}-${(hash >>> 0).toString(36)}`;
}

export function readCourse(key: string): Course {
  const course = courseFrom(fromJson(readPreference(prefix + key))) ?? { index: 0, steps: [], completed: false };
  return { ...course, completed: course.completed || readPreference(tick + key) !== undefined };
}

/** Returns whether it was stored. */
export function writeCourse(key: string, course: Course): boolean {
  return writePreference(prefix + key, JSON.stringify(course));
}

/** The lessons that the user has done something in, by their keys. */
export function allCourses(): Record<string, Course> {
  const keys = [prefix, tick].flatMap((start) => preferencesUnder(start).map(([name]) => name.slice(start.length)));
  const courses = keys.map((key) => [key, readCourse(key)] as const);
  return Object.fromEntries(courses.filter(([, { steps, completed }]) => completed || steps.some(isBegun)));
}

/** Adds progress that was made elsewhere. */
export function mergeCourse(key: string, other: Course): "added" | "present" | "no room" {
  const own = readCourse(key);
  const both = merged(own, other);
  const begun = ({ steps }: Course): number => steps.filter(isBegun).length;
  if (begun(both) === begun(own) && both.completed === own.completed) return "present";
  return writeCourse(key, both) ? "added" : "no room";
}
