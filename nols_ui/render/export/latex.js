// Tables on the page as LaTeX that needs no package. Letters beyond Latin and Greek are left as they are.

const LATEX_ESCAPES = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "…": "\\dots{}",
  // After a row's \\, these would be read as its options.
  "[": "{[}",
  "*": "{*}",
  ...Object.fromEntries([..."&%$#_{}"].map((sign) => [sign, `\\${sign}`])),
};
const LATEX_MATH_SIGNS = {
  "−": "-",
  "×": "\\times",
  "·": "\\cdot",
  "≥": "\\ge",
  "≤": "\\le",
  "≈": "\\approx",
  "→": "\\to",
  "∅": "\\emptyset",
  "∞": "\\infty",
  "√": "\\surd",
  ℓ: "\\ell",
  ...Object.fromEntries([..."₀₁₂₃₄₅₆₇₈₉"].map((sign, digit) => [sign, `{}_${digit}`])),
  ...Object.fromEntries([..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((sign, digit) => [sign, `{}^${digit}`])),
};
// In the order of Unicode, from α.
const GREEK_COMMANDS =
  `alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho varsigma
  sigma tau upsilon varphi chi psi omega`.split(/\s+/);
// A column with a longer cell than this wraps, so that the table stays on the paper.
const MAX_UNWRAPPED_LENGTH = 17;

function letterToLatex(letter) {
  if (letter in LATEX_ESCAPES) return LATEX_ESCAPES[letter];
  if (letter in LATEX_MATH_SIGNS) return `$${LATEX_MATH_SIGNS[letter]}$`;
  const greek = GREEK_COMMANDS[letter.codePointAt(0) - "α".codePointAt(0)];
  if (greek) return `$\\${greek}$`;
  return letter.replace(/[\u2066-\u2069]/, ""); // the invisible marks that isolate right-to-left names
}

function nodeToLatex(node) {
  if (node.nodeType === Node.TEXT_NODE) return [...node.data.replace(/\s+/g, " ")].map(letterToLatex).join("");
  if (node.localName === "math") return `$${node.getAttribute("alttext").replaceAll("\\text{", "\\mbox{")}$`;
  return node.localName === "small" ? "" : [...node.childNodes].map(nodeToLatex).join("");
}

// Long texts wrap at `width`, a fraction of the line. Words are aligned to the left, and numbers to the right.
function latexColumnType(head, cells, width) {
  const wraps = [head, ...cells].some((cell) => cell.textContent.length > MAX_UNWRAPPED_LENGTH);
  if (wraps) return `p{${width.toFixed(2)}\\linewidth}`;
  const hasWords = cells.some((cell) => /\p{L}{2}/u.test(cell.textContent));
  return hasWords ? "l" : "r";
}

function rowToLatex(row) {
  const cells = [...row.cells].map((cell) =>
    cell.colSpan > 1 ? `\\multicolumn{${cell.colSpan}}{l}{${nodeToLatex(cell)}}` : nodeToLatex(cell),
  );
  return `${cells.join(" & ")} \\\\`;
}

export function tableToLatex(table) {
  const [head, ...rows] = table.rows;
  const columns = [...head.cells].map((cell, index) => {
    const cells = rows.flatMap((row) => row.cells[index] ?? []);
    return latexColumnType(cell, cells, 1.05 / (head.cells.length + 1));
  });
  const lines = [
    `\\begin{tabular}{${columns.join("")}}`,
    "\\hline",
    rowToLatex(head),
    "\\hline",
    ...rows.map(rowToLatex),
  ];
  return [...lines, "\\hline", "\\end{tabular}", ""].join("\n");
}
