// The worker that turns DOT into SVG. A layout can take as long as a count, and is stopped alike.
import { instance } from "@viz-js/viz";
import { serve } from "./scope";

const graphviz = instance();

serve(async (dot: string) => {
  // Graphviz cannot measure the reader's fonts, but those of fixed width are all alike.
  const monospaced = dot.replace(/^( {2}(?:graph|node|edge) \[.*fontname=)\w+/gm, "$1Courier");
  const svg = (await graphviz).renderString(monospaced, {
    format: "svg",
    graphAttributes: { bgcolor: "transparent" },
  });
  const value = svg.replaceAll('font-family="Courier,', 'font-family="Menlo,Consolas,');
  return { reply: { value, failure: null, diagnostics: [] }, isSpent: false };
});
