// The placing and routing of diagrams, held to plain checks on seeded random machines.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const modules = ["diagram/geometry", "diagram/measure", "diagram/place", "diagram/route", "editor/positions"];
const contents = modules.map((name) => `export * from "../src/${name}";`).join("\n");
const bundle = await build({
  stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
  bundle: true,
  format: "esm",
  write: false,
});
const page = await import(`data:text/javascript,${encodeURIComponent(bundle.outputFiles[0].text)}`);

function randomBelow(seed) {
  let state = seed;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

/** A Turing machine as a textbook has them: a path through the states, loops, and a few arrows back. */
function turingMachine(seed, count) {
  const below = randomBelow(seed);
  const states = Array.from({ length: count }, (_, i) => ({ name: `q${i}`, start: i === 0 }));
  const arrows = new Map();
  const join = (from, to) => {
    const labels = Array.from({ length: 1 + below(2) }, () => ({ text: "a → X, R", rules: [] }));
    arrows.set(`${from} ${to}`, { from, to, labels });
  };
  for (let i = 1; i < count; i++) join(Math.max(0, i - 1 - below(2)), i);
  for (let i = 0; i < count; i++) join(i, below(2) ? i : below(count));
  return { states, arrows: [...arrows.values()] };
}

const inside = ([x, y], [left, top, width, height]) => x > left && x < left + width && y > top && y < top + height;

test("on machines of eight states, no arrow crosses a label or a state, and no labels overlap", () => {
  for (let seed = 1; seed <= 100; seed++) {
    const graph = turingMachine(seed, 8);
    const at = page.place(graph);
    const routes = page.route(graph, at);
    routes.forEach(({ curve, label }, i) => {
      const points = Array.from({ length: 199 }, (_, n) => page.pointOn(curve, (n + 1) / 200));
      routes.forEach((other, j) => {
        assert.ok(!points.some((p) => inside(p, other.label)), `seed ${seed}: arrow ${i} crosses label ${j}`);
        assert.ok(i === j || !page.overlap(label, other.label), `seed ${seed}: labels ${i} and ${j} overlap`);
      });
      at.forEach((centre, j) => {
        const radius = page.radiiOf(graph.states[j])[0] - 1;
        assert.ok(!points.some((p) => page.distance(p, centre) < radius), `seed ${seed}: arrow ${i} crosses q${j}`);
      });
    });
  }
});

test("states keep the places that they are given, and the others keep clear of them", () => {
  for (let seed = 1; seed <= 50; seed++) {
    const graph = turingMachine(seed, 6);
    const fixed = page.place(graph).slice(0, 4);
    const at = page.place(graph, fixed);
    assert.deepEqual(at.slice(0, 4), fixed);
    for (const p of at.slice(4)) assert.ok(at.every((other) => other === p || page.distance(p, other) > 48));
  }
});

test("states with no arrows get distinct places, however few or many", () => {
  for (const count of [0, 1, 2, 30, 120]) {
    const at = page.place({ states: Array.from({ length: count }, (_, i) => ({ name: `q${i}` })), arrows: [] });
    assert.ok(at.flat().every(Number.isFinite));
    assert.equal(new Set(at.map(String)).size, count);
    at.forEach((p, i) => {
      assert.ok(
        at.slice(0, i).every((other) => page.distance(p, other) > 48),
        `${count} states overlap`,
      );
    });
  }
});

test("the difference of two texts turns one into the other", () => {
  const below = randomBelow(7);
  const word = () => Array.from({ length: below(7) }, () => "ab"[below(2)]).join("");
  for (let i = 0; i < 2000; i++) {
    const [before, after] = [word(), word()];
    const { from, to, insert } = page.difference(before, after);
    assert.ok(from <= to);
    assert.equal(before.slice(0, from) + insert + before.slice(to), after);
  }
});
