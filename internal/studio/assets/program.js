// Languages and grammars: the term with its redex, the rule, the environment and the tree.

function termPanel([before, redex, after]) {
  const long = (before + redex + after).length > 240;
  return html('div', {class: long ? 'term long' : 'term'}, before, redex && html('mark', {}, redex), after);
}

const rulePanel = rule => html('div', {class: 'rule'}, 'next rule: ', html('b', {}, rule));

const envPanel = bindings => html('div', {class: 'env'}, bindings.map(([name, value]) => html('span', {}, `${name}: ${value}`)));

// treePanel draws a tree at the size of the run's last, so that it grows and does not shrink.
function treePanel(nodes, final) {
  const extent = (tree, axis) => Math.max(...tree.map(n => n[axis] + (axis === 'x' ? 5 * n.label.length : 0)));
  const width = Math.max(extent(nodes, 'x'), extent(final, 'x')), height = Math.max(extent(nodes, 'y'), extent(final, 'y'));
  const shapes = nodes.flatMap(n => [
    n.parent >= 0 && svg('line', {class: 'branch', x1: nodes[n.parent].x, y1: nodes[n.parent].y + 11, x2: n.x, y2: n.y - 11}),
    svg('text', {class: n.leaf ? 'leaf' : '', x: n.x, y: n.y, 'font-size': 15}, n.label),
  ]);
  return picture('parse tree', [(extent(nodes, 'x') - width) / 2 - 8, -16, width + 24, height + 32], .11, shapes);
}
