// Cells on a plane: Life, a Turing machine's grid, and the rows so far of an elementary automaton.

const WIDEST_PLANE = 120; // cells; past that the view follows the pattern instead of holding still
const ROWS_SHOWN = 100;

const square = (x, y, size) => `M${x + (1 - size) / 2} ${y + (1 - size) / 2}h${size}v${size}h-${size}z`;

function rulings([left, top, width, height]) {
  let lines = `M${left} ${top}h${width}v${height}h-${width}z`;
  if (Math.max(width, height) <= 80) {
    for (let x = 1; x < width; x++) lines += `M${left + x} ${top}v${height}`;
    for (let y = 1; y < height; y++) lines += `M${left} ${top + y}h${width}`;
  }
  return svg('path', {class: 'ruled', d: lines});
}

function union(boxes) {
  const [left, top] = [0, 1].map(axis => Math.min(...boxes.map(b => b[axis])));
  const [right, bottom] = [0, 1].map(axis => Math.max(...boxes.map(b => b[axis] + b[axis + 2])));
  return [left, top, right - left, bottom - top];
}

// Shapes are drawn from the box's corner, since places on the plane can be too large for SVG.
function gridPanel(grid, frames) {
  let box = union([grid, ...frames.slice(0, 400).map(f => f?.grid)].filter(g => g?.box[2]).map(g => g.box).concat([[0, 0, 1, 1]]));
  if (Math.max(box[2], box[3]) > WIDEST_PLANE) box = grid.box;
  const [left, top, whole] = [box[0] - 1, box[1] - 1, [0, 0, box[2] + 2, box[3] + 2]];
  const shapes = [rulings(whole)];
  if (grid.head) shapes.push(svg('path', {class: 'head', d: square(grid.head[0] - left, grid.head[1] - top, 1)}));
  let live = '';
  for (let i = 0; i < grid.cells.length; i += 2) {
    const [x, y] = [grid.cells[i] - left, grid.cells[i + 1] - top];
    if (grid.symbols) shapes.push(svg('text', {x: x + .5, y: y + .5, 'font-size': .7 / Math.max(1, grid.symbols[i / 2].length / 2)}, grid.symbols[i / 2]));
    else live += square(x, y, .88);
  }
  return picture('grid of cells', whole, 2.4, shapes, svg('path', {class: 'live', d: live}));
}

function rowsPanel(frames, step) {
  const row = i => frames[i]?.strips[0];
  const first = Math.max(0, step - ROWS_SHOWN + 1), last = Math.max(step, Math.min(frames.length, ROWS_SHOWN) - 1);
  const widest = row(last) ?? row(step);
  const paths = {live: '', now: ''};
  for (let i = first; i <= step; i++) {
    row(i)?.cells.forEach((cell, x) => {
      if (cell === '1') paths[i === step ? 'now' : 'live'] += square(row(i).first - widest.first + x, i - first, .92);
    });
  }
  const box = [0, 0, Math.max(1, widest.cells.length), last - first + 1];
  return picture('rows of cells, the latest at the bottom', box, 2, rulings(box),
    Object.entries(paths).map(([name, d]) => svg('path', {class: name, d})));
}
