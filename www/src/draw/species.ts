// Decides what each part of a species' structure looks like, by the specification that it came from.
//
// A product with a root, and whatever is recursive, is a node of a tree. Any other constructor is a container.

import type { Part, Structure } from "#pkg/equipot.js";
import { atom, chip, type Figure, joint, note, unit, withNote } from "./figure";
import { ring } from "./ring";
import { sequence, set, tuple } from "./rows";
import { element } from "./svg";
import { drawTree, type Tree } from "./tree";

/** A part, seen through the names and cases around it. Its figure is made once its parent has chosen one. */
interface Shape {
  part: Part;
  children: Shape[];
  /** The innermost definition that it is a structure of. */
  name?: string;
  /** Cases and marks to write beside it. */
  notes: string[];
  /** Its children, each drawn as a tree. */
  branches: Tree[];
}

/** The most components that hang straight from a root, where the specification is not recursive. */
const WIDEST_FAN = 8;
const BRACKETS: Partial<Record<Part["kind"], string>> = { set: "{ }", sequence: "[ ]", cycle: "⟨ ⟩" };

const isNote = ({ part, notes }: Shape): boolean => (part.kind === "mark" || part.kind === "case") && !notes.length;
const isSmall = (shape: Shape): boolean => shape.children.length === 0 && !BRACKETS[shape.part.kind];
const leaf = (node: Figure): Tree => ({ node, children: [] });

export function drawSpecies({ parts }: Structure): Figure {
  const recursive = new Set(parts.filter((part) => part.kind === "name" && part.recursive).map((part) => part.label));
  const painter = new Painter(recursive.size > 1);
  // Children come after their parents, so going backwards needs no recursion, however deep the tree.
  const shapes: Shape[] = [];
  for (const [place, part] of [...parts.entries()].reverse()) {
    shapes[place] = painter.shape(
      part,
      (part.children ?? []).flatMap((child) => shapes[child] ?? []),
    );
  }
  return shapes[0] ? drawTree(painter.tree(shapes[0])) : unit();
}

class Painter {
  /** Inner nodes show their definitions' names where there are several to tell apart. */
  readonly #showsNames: boolean;

  constructor(showsNames: boolean) {
    this.#showsNames = showsNames;
  }

  shape(part: Part, children: Shape[]): Shape {
    const [only] = children;
    const text = part.label ?? "";
    if (only && part.kind === "name") return { ...only, name: only.name ?? text };
    if (only && part.kind === "case") return { ...only, notes: [text, ...only.notes] };
    if (only && part.kind === "slot") return only;
    if (part.kind === "product") return this.#product(part, children);
    return { part, children, notes: [], branches: children.map((child) => this.tree(child)) };
  }

  /** Marks and numbers among the factors become notes, where that leaves no doubt about their places. */
  #product(part: Part, factors: Shape[]): Shape {
    const root = part.root === undefined ? undefined : factors[part.root];
    const kept = factors.filter((factor) => factor === root || !isNote(factor));
    const isClear =
      kept.length > 0 && (root !== undefined || factors.slice(-kept.length).every((each) => !isNote(each)));
    const others = (isClear ? kept : factors).filter((factor) => factor !== root);
    const notes = isClear ? factors.filter((each) => !kept.includes(each)).map((each) => each.part.label ?? "") : [];
    const [only] = others;
    if (!root && only && others.length === 1) return { ...only, notes: [...notes, ...only.notes] };
    if (root && !only) return { ...root, notes: [...notes, ...root.notes] };
    const children = root ? [root, ...others] : others;
    // What hangs from a root may yet be dissolved into it, so `tree` draws that.
    const branches = root && others.length === 1 ? [this.tree(root)] : children.map((child) => this.tree(child));
    return { part, children, notes, branches };
  }

  tree(shape: Shape): Tree {
    const tree = shape.part.root === undefined ? this.#unrooted(shape) : this.#rooted(shape);
    const node = shape.notes.length > 0 ? withNote(tree.node, shape.notes.join(" ")) : tree.node;
    if (shape.name === undefined) return { ...tree, node };
    const content = element("g", { "data-name": shape.name }, [element("title", {}, [shape.name]), node.content]);
    return { ...tree, node: { ...node, content } };
  }

  /** In `X * SET(T)` the set gets no node of its own: its components hang from the root. */
  #rooted(shape: Shape): Tree {
    const [root, ...branches] = shape.branches;
    const node = root ? drawTree(root) : joint();
    const rest = shape.children[1];
    if (!rest || branches.length > 0) return { node, children: branches };
    const { kind, recursive } = rest.part;
    const isFan = kind !== "cycle" && rest.children.length <= WIDEST_FAN;
    const isGroup = BRACKETS[kind] !== undefined || (kind === "product" && rest.part.root === undefined);
    if (kind !== "unit" && !(isGroup && (recursive || isFan || holdsTrees(rest)))) {
      return { node, children: [this.tree(rest)] };
    }
    const noted = rest.notes.length > 0 ? withNote(node, rest.notes.join(" ")) : node;
    return { node: noted, children: rest.branches, ...((kind === "sequence" || kind === "cycle") && { order: kind }) };
  }

  #unrooted(shape: Shape): Tree {
    const { part, children, branches } = shape;
    const text = part.label ?? "";
    if (part.recursive && children.length > 0) {
      const name = this.#showsNames ? shape.name : undefined;
      const brackets = BRACKETS[part.kind];
      const sign = brackets && name ? brackets.replace(" ", name) : (name ?? brackets);
      return { node: sign ? chip("fork", sign, false, 12) : joint(), children: branches };
    }
    switch (part.kind) {
      case "atom":
        return leaf(atom(text, part.sort));
      case "mark":
      case "case":
        return leaf(chip(part.kind, text, false, 12));
      case "set":
        return leaf(set(branches.map(drawTree), children.every(isSmall)));
      case "sequence":
        return leaf(sequence(branches.map(drawTree)));
      case "cycle":
        return leaf(ring(branches));
      case "product":
        return leaf(children.length > 0 ? tuple(branches.map(drawTree)) : note("empty", "( )", 14));
      default:
        return leaf(unit());
    }
  }
}

function holdsTrees(shape: Shape): boolean {
  return shape.branches.some((branch) => branch.children.length > 0);
}
