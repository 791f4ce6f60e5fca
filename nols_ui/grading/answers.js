// A student's id, the variants that it picks, and their answers in this browser. docs/links.md has the format.

const STUDENT_KEY = "nols-student-1";
const ANSWERS_KEY = "nols-answers-1:";
// Where the storage is refused, they last as long as this page.
const unstored = new Map();

function stored(key) {
  try {
    return unstored.get(key) ?? localStorage.getItem(key);
  } catch {
    return null;
  }
}

// Returns whether it will survive a reload.
function store(key, text) {
  try {
    localStorage.setItem(key, text);
    unstored.delete(key);
  } catch {
    unstored.set(key, text);
  }
  return !unstored.has(key);
}

// As plain_id in assignments.py.
export const normaliseId = (typed) =>
  typed
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s/g, "")
    .replace(/^0+(?=.)/, "");
export const storedStudent = () => stored(STUDENT_KEY) ?? "";
export const storeStudent = (typed) => store(STUDENT_KEY, typed);

// As in assignments.py.
export function hash32(text) {
  let value = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) value = Math.imul(value ^ byte, 0x01000193);
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return (value ^ (value >>> 13)) >>> 0;
}

export const variantFor = (student, key, count) => hash32(`${key}:${normaliseId(student)}`) % count;

// By the tasks' keys.
export function answersOf(student) {
  try {
    const entries = Object.entries(JSON.parse(stored(ANSWERS_KEY + normaliseId(student))));
    return Object.fromEntries(entries.filter(([, answer]) => typeof answer === "string"));
  } catch {
    return {};
  }
}

export function storeAnswer(student, key, answer) {
  return store(ANSWERS_KEY + normaliseId(student), JSON.stringify({ ...answersOf(student), [key]: answer }));
}
