// Tables on the page as LaTeX that needs no package. Letters beyond Latin and Greek are left as they are.

const ESCAPES = {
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
const SIGNS = {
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
const GREEK = `alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho varsigma
  sigma tau upsilon varphi chi psi omega`.split(/\s+/);
// A column with a longer cell than this wraps, so that the table stays on the paper.
const MAX_LETTERS = 17;

function escaped(letter) {
  if (letter in ESCAPES) return ESCAPES[letter];
  if (letter in SIGNS) return `$${SIGNS[letter]}$`;
  const greek = GREEK[letter.codePointAt(0) - "α".codePointAt(0)];
  return greek ? `$\\${greek}$` : letter.replace(/[\u2066-\u2069]/, "");
}

function typeset(node) {
  if (node.nodeType === Node.TEXT_NODE) return [...node.data.replace(/\s+/g, " ")].map(escaped).join("");
  if (node.localName === "math") return `$${node.getAttribute("alttext").replaceAll("\\text{", "\\mbox{")}$`;
  return node.localName === "small" ? "" : [...node.childNodes].map(typeset).join("");
}

function columnOf(head, cells, width) {
  if ([head, ...cells].some((cell) => cell.textContent.length > MAX_LETTERS))
    return `p{${width.toFixed(2)}\\linewidth}`;
  return cells.every((cell) => !/\p{L}{2}/u.test(cell.textContent)) ? "r" : "l";
}

function rowOf(row) {
  const cells = [...row.cells].map((cell) =>
    cell.colSpan > 1 ? `\\multicolumn{${cell.colSpan}}{l}{${typeset(cell)}}` : typeset(cell),
  );
  return `${cells.join(" & ")} \\\\`;
}

export function latexOf(table) {
  const [head, ...rows] = table.rows;
  const columns = [...head.cells].map((cell, at) => {
    const cells = rows.flatMap((row) => row.cells[at] ?? []);
    return columnOf(cell, cells, 1.05 / (head.cells.length + 1));
  });
  const lines = [`\\begin{tabular}{${columns.join("")}}`, "\\hline", rowOf(head), "\\hline", ...rows.map(rowOf)];
  return [...lines, "\\hline", "\\end{tabular}", ""].join("\n");
}
