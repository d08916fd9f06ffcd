// Fuzzes the link decoder in the browser. FUZZ_SECONDS=600 and FUZZ_SEED=… make a long run of it.
import { readdirSync, readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { transformWithOxc } from "vite";
import { expect, test } from "./page";

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const BATCH = 2000;
const SIGNS = [..."%&=#+/-_.,; \n\0Aa09é€", "%E0", "%ud800", "\ud800", "v1=", "text=", "example=", "&embed"];

const gallery = new URL("../../gallery/", import.meta.url);
const DOCUMENTS = readdirSync(gallery).map((name) => readFileSync(new URL(name, gallery), "utf8"));

let state = SEED;
function below(bound: number): number {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * bound);
}
const pick = <Item>(items: Item[]) => items[below(items.length)];

function mutate(text: string): string {
  const at = below(text.length + 1);
  const [start, rest] = [text.slice(0, at), text.slice(at)];
  return pick([
    () => start,
    () => start + rest.slice(1 + below(8)),
    () => start + pick(SIGNS) + rest,
    () => start + pick(SIGNS) + rest.slice(1),
    () => start + rest.slice(0, below(40)) + rest,
  ])();
}

/** `original` is the only text that the fragment may give, and `intact` says that it must. */
function sample(): { fragment: string; original?: string; intact?: boolean } {
  const original = pick(DOCUMENTS).repeat(1 + below(3));
  const bytes = deflateSync(original, { level: below(10) });
  const link = (data: Buffer) => `#v1=${data.toString("base64url")}`;
  const noise = () => Buffer.from(Array.from({ length: below(200) }, () => below(256)));
  return pick([
    () => ({ fragment: link(bytes), original, intact: true }),
    () => ({ fragment: `#v1=${mutate(bytes.toString("base64url"))}`, original }),
    () => {
      bytes[below(bytes.length)] ^= 1 << below(8);
      return { fragment: link(bytes), original };
    },
    () => ({ fragment: mutate(mutate(link(bytes))) }),
    () => ({ fragment: link(Buffer.concat([bytes.subarray(0, 2), noise()])) }),
    () => ({ fragment: link(deflateSync(noise())) }),
    () => ({ fragment: mutate(mutate(`#text=${encodeURIComponent(original)}`)) }),
  ])();
}

test("the link decoder never throws, and a damaged link never gives another document", async ({ page }) => {
  test.setTimeout((SECONDS + 90) * 1000);
  const source = readFileSync(new URL("../../www/src/storage/link.ts", import.meta.url), "utf8");
  const { code } = await transformWithOxc(source, "link.ts");
  const decoder = await page.evaluateHandle((url) => import(url), `data:text/javascript,${encodeURIComponent(code)}`);
  const end = Date.now() + SECONDS * 1000;
  let tried = 0;
  do {
    const samples = JSON.stringify(Array.from({ length: BATCH }, sample));
    const wrong = await decoder.evaluate(async ({ decodeLink, splitFragment }, samples) => {
      const wrong = [];
      for (const { fragment, original, intact } of JSON.parse(samples)) {
        const { kind, text } = await decodeLink(splitFragment(fragment).body);
        if (kind === "text" ? original !== undefined && text !== original : intact) wrong.push(fragment);
      }
      return wrong;
    }, samples);
    expect(wrong).toEqual([]);
    tried += BATCH;
  } while (Date.now() < end);
  if (SECONDS) console.log(`${tried} links from seed ${SEED}`);
});
