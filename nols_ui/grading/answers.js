// A student's id, the variants that it picks, and their answers in this browser. docs/links.md has the format.

const STUDENT_KEY = "nols-student-1";
const ANSWERS_KEY = "nols-answers-1:";
// What localStorage refused to take. It lasts as long as this page.
const unsavedItems = new Map();

function readItem(key) {
  try {
    return unsavedItems.get(key) ?? localStorage.getItem(key);
  } catch {
    return null;
  }
}

// Returns whether the text will survive a reload.
function writeItem(key, text) {
  try {
    localStorage.setItem(key, text);
    unsavedItems.delete(key);
  } catch {
    unsavedItems.set(key, text);
  }
  return !unsavedItems.has(key);
}

// An id without capitals, spaces or leading zeros. It must agree with normalise_id in assignments.py.
export const normaliseId = (typed) =>
  typed
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s/g, "")
    .replace(/^0+(?=.)/, "");
export const storedStudent = () => readItem(STUDENT_KEY) ?? "";
export const storeStudent = (typed) => writeItem(STUDENT_KEY, typed);

// FNV-1a, with its high bits mixed into the low. It must agree with hash32 in assignments.py.
export function hash32(text) {
  let value = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) value = Math.imul(value ^ byte, 0x01000193);
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return (value ^ (value >>> 13)) >>> 0;
}

// The index of the variant that this student gets of the task with this key. Python's Task picks the same.
export const variantFor = (student, key, count) => hash32(`${key}:${normaliseId(student)}`) % count;

// This student's answers, by the tasks' keys.
export function storedAnswers(student) {
  try {
    const entries = Object.entries(JSON.parse(readItem(ANSWERS_KEY + normaliseId(student))));
    return Object.fromEntries(entries.filter(([, answer]) => typeof answer === "string"));
  } catch {
    return {};
  }
}

// Returns whether the answer will survive a reload.
export function storeAnswer(student, key, answer) {
  return writeItem(ANSWERS_KEY + normaliseId(student), JSON.stringify({ ...storedAnswers(student), [key]: answer }));
}
