import { type Child, counted, fill, h } from "../dom";

const ROWS_SHOWN = 13;
const COLUMNS_SHOWN = 16;
const ROW_EM = 1.7;
const COLUMN_EM = 4;
/** Browsers cut off taller boxes, so a longer table scrolls faster instead. */
const TALLEST_EM = 200_000;

export interface Cells {
  rows: number;
  columns: number;
  corner(): Child;
  rowHead(row: number): Child;
  columnHead(column: number): Child;
  cell(row: number, column: number): Child;
}

const range = (first: number, end: number) => Array.from({ length: end - first }, (_, offset) => first + offset);

/** A table that holds only the cells in view: it stays put while an empty box scrolls behind it. */
export class VirtualTable {
  readonly element: HTMLElement;
  private readonly box: HTMLElement;
  /** Many systems hide their scroll bars, so this says that there is more. */
  private readonly size = h("p", { class: "note extent-note" });
  private readonly table = h("table");
  private readonly extent = h("div", { class: "extent" }, h("div", { class: "window" }, this.table));
  private drawn = "";

  constructor(
    label: string,
    private readonly cells: Cells,
  ) {
    this.box = h("div", { class: "virtual", role: "group", "aria-label": label, tabindex: 0 }, this.extent);
    this.element = h("div", {}, this.box, this.size);
    this.box.style.setProperty("--row", `${ROW_EM}em`);
    this.box.addEventListener("scroll", () => {
      this.draw();
      this.markEdge();
    });
  }

  /** Call when cells have been added. */
  update(): void {
    const { rows, columns } = this.cells;
    const isTall = rows > ROWS_SHOWN;
    const isWide = columns > COLUMNS_SHOWN;
    this.box.style.maxHeight = isTall ? `${(ROWS_SHOWN + 1.6) * ROW_EM}em` : "";
    this.extent.style.height = isTall ? `${Math.min((rows + 1.6) * ROW_EM, TALLEST_EM)}em` : "";
    this.extent.style.width = isWide ? `calc(100% + ${Math.min(columns * COLUMN_EM, TALLEST_EM)}em)` : "";
    this.box.classList.toggle("wide", isWide);
    this.table.setAttribute("aria-rowcount", String(rows + 1));
    this.size.textContent = isTall ? `Scroll for all ${counted(rows, "row")}.` : "";
    this.drawn = "";
    this.draw();
    requestAnimationFrame(() => this.markEdge());
  }

  private markEdge(): void {
    const overhang = this.table.getBoundingClientRect().right - this.box.getBoundingClientRect().right;
    this.box.classList.toggle("cut", overhang > 1);
  }

  private draw(): void {
    const { cells, box } = this;
    const part = (scrolled: number, room: number) => (room > 0 ? Math.min(Math.max(scrolled / room, 0), 1) : 0);
    const down = part(box.scrollTop, box.scrollHeight - box.clientHeight);
    const across = part(box.scrollLeft, box.scrollWidth - box.clientWidth);
    const top = Math.round(down * Math.max(cells.rows - ROWS_SHOWN, 0));
    const left = cells.columns > COLUMNS_SHOWN ? Math.round(across * (cells.columns - 1)) : 0;
    if (this.drawn === `${top},${left}`) return;
    this.drawn = `${top},${left}`;

    const columns = range(left, Math.min(left + COLUMNS_SHOWN, cells.columns));
    const heads = columns.map((column) => h("th", { scope: "col" }, cells.columnHead(column)));
    const rows = range(top, Math.min(top + ROWS_SHOWN, cells.rows)).map((row) =>
      h(
        "tr",
        { "aria-rowindex": row + 2 },
        h("th", { scope: "row" }, cells.rowHead(row)),
        ...columns.map((column) => h("td", {}, cells.cell(row, column))),
      ),
    );
    if (this.table.contains(document.activeElement)) box.focus({ preventScroll: true });
    fill(
      this.table,
      h("thead", {}, h("tr", { "aria-rowindex": 1 }, h("th", { scope: "col" }, cells.corner()), ...heads)),
      h("tbody", {}, ...rows),
    );
  }
}
