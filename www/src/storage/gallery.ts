import topics from "../../../gallery/index.json";

const files = import.meta.glob<string>("../../../gallery/*.eq", { query: "?raw", import: "default", eager: true });

export const TOPICS: { title: string; examples: string[] }[] = topics;

export const exampleText = (name: string): string | undefined => files[`../../../gallery/${name}.eq`];
