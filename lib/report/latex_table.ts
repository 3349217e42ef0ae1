import { loadLatexEscape } from "./latex_text.ts";
import { type Cell, type Column, columnsFor, groupsOf, rowsOf, type Sheet } from "./sheet.ts";
import { wrapWords } from "./typeface.ts";
import { WORDS } from "./words.ts";

type Escape = (text: string) => string;

/** A table with more lines than this runs on across pages. */
const MOST_IN_A_FLOAT = 30;

// Widths are counted in digits of the table's font.
const TEXT_WIDTH = 84;
/** A float is scaled down to the text width, by no more than keeps it legible. */
const FLOAT_WIDTH = 105;
const COLUMN_GAP = 2;
const WIDEST_TEXT = 36;

/** The width of the widest cell, which is wrapped if it is long. */
function bodyWidth({ cells }: Column): number {
  const longest = cells.reduce((most, { text }) => Math.max(most, text.length), 0);
  return Math.min(WIDEST_TEXT, longest);
}

/** `text` in pieces, between which a line may break though it has no space. */
function pieces(text: string): string[] {
  return text.match(/\S{18}|(?:(?!\S{18})\S*\s*)+/gu)?.filter(Boolean) ?? [];
}

function headingLines(column: Column): string[] {
  const room = Math.max(9, bodyWidth(column));
  return wrapWords(pieces(column.heading).join(" "), (line) => line.length <= room);
}

function widthOf(column: Column): number {
  return Math.max(bodyWidth(column), ...headingLines(column).map(({ length }) => length)) +
    COLUMN_GAP;
}

/** `columns` in as few even parts as fit in `room`, each with the key columns. */
function split(columns: readonly Column[], room: number): Column[][] {
  const keys = columns.filter(({ isKey }) => isKey);
  const others = columns.filter(({ isKey }) => !isKey);
  const fits = (part: Column[]): boolean =>
    part.reduce((sum, one) => sum + widthOf(one), 0) <= room;
  if (fits([...columns]) || others.length < 2) return [[...columns]];
  for (let count = 2;; count++) {
    const size = Math.ceil(others.length / count);
    const parts = Array.from(
      { length: Math.ceil(others.length / size) },
      (_, i) => [...keys, ...others.slice(i * size, (i + 1) * size)],
    );
    if (size === 1 || parts.every(fits)) return parts;
  }
}

function cellOf({ text, isBest }: Cell, { isText }: Column, escape: Escape): string {
  if (isText && text.length > WIDEST_TEXT) {
    const breakable = pieces(text).map(escape).join("\\allowbreak{}");
    return `\\parbox[t]{${WIDEST_TEXT / 2}em}{\\raggedright ${breakable}\\strut}`;
  }
  const safe = escape(isText ? text : text.replaceAll("-", "−"));
  return isBest ? `\\textbf{${safe.includes("$") ? "\\boldmath" : ""}${safe}}` : safe;
}

function alignment({ isText }: Column): string {
  return isText ? "l" : "r";
}

function line(cells: readonly string[]): string {
  return `${cells.join(" & ")} \\\\`;
}

function head(columns: readonly Column[], escape: Escape): string[] {
  const groups = groupsOf(columns);
  const over = groups.map(({ text, span }) => `\\multicolumn{${span}}{c}{${escape(text)}}`);
  const rules = groups.filter(({ text }) => text !== "")
    .map(({ first, span }) => `\\cmidrule(lr){${first + 1}-${first + span}}`);
  const headings = columns.map((column) => {
    const lines = headingLines(column).map(escape);
    return lines.length < 2
      ? lines.join("")
      : `\\begin{tabular}[b]{@{}${alignment(column)}@{}}${lines.join("\\\\")}\\end{tabular}`;
  });
  return [
    "\\toprule",
    ...groups.length > 0 ? [line(over), rules.join("")] : [],
    line(headings),
    "\\midrule",
  ];
}

/** `sheet` in booktabs style: a float, or a longtable. A table too wide for a page is split. */
export async function asLatex(sheet: Sheet, label?: string): Promise<string> {
  const escape = await loadLatexEscape();
  const all = columnsFor(sheet, "print");
  const heights = rowsOf(all, ({ text }) => Math.ceil(text.length / WIDEST_TEXT));
  const isLong = heights.reduce((sum, row) => sum + Math.max(1, ...row), 0) > MOST_IN_A_FLOAT;
  const parts = all.length === 0 ? [] : split(all, isLong ? TEXT_WIDTH : FLOAT_WIDTH);
  const notes = escape(sheet.notes.join(" "));
  const setUp = "\\small\\setlength{\\tabcolsep}{4.5pt}";
  const tables = parts.flatMap((columns, i) => {
    const title = escape(sheet.title) + (parts.length > 1 ? ` (${i + 1}/${parts.length})` : "");
    const mark = label === undefined || i > 0 ? "" : `\\label{${label}}`;
    const caption = title === "" ? [] : [`\\caption{${title}}${mark}`];
    const shape = `{@{}${columns.map(alignment).join("")}@{}}`;
    const body = rowsOf(columns, (cell, column) => cellOf(cell, column, escape)).map(line);
    const top = head(columns, escape);
    if (isLong) {
      const again = `\\caption[]{${title} (${WORDS[sheet.locale].continued})}\\\\`;
      // The note is on every page, and takes no width from the columns.
      const foot = `\\multicolumn{${columns.length}}{@{}c@{}}{\\makebox[0pt]` +
        `{\\parbox[t]{\\textwidth}{\\footnotesize\\centering ${notes}}}}\\\\`;
      return [
        `\\begingroup${setUp}\\setlength{\\LTcapwidth}{\\textwidth}`,
        `\\begin{longtable}${shape}`,
        ...caption.map((text) => `${text}\\\\`),
        ...[...top, "\\endfirsthead"],
        ...[...title === "" ? [] : [again], ...top, "\\endhead"],
        ...["\\bottomrule", ...notes === "" ? [] : [foot], "\\endfoot"],
        ...body,
        "\\end{longtable}",
        "\\endgroup",
      ];
    }
    return [
      "\\begin{table}[htbp]",
      "\\centering",
      ...caption,
      `\\smallskip${setUp}`,
      "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%",
      `\\begin{tabular}${shape}`,
      ...[...top, ...body, "\\bottomrule"],
      "\\end{tabular}}",
      ...notes === "" ? [] : [`\\par\\smallskip{\\footnotesize ${notes}\\par}`],
      "\\end{table}",
    ];
  });
  const needs = "% Needs \\usepackage[T1]{fontenc} and \\usepackage{booktabs,graphicx,longtable}.";
  return [needs, ...tables, ""].join("\n");
}
