// The state diagram: laid out by Graphviz from statements made in Go, and lit by each frame.

const NEIGHBOURS = 14; // states shown of a machine too large to show whole
const LEGIBLE = .045; // rem to a point, below which a diagram scrolls instead of shrinking

let graphviz = null;
let drawn = {}; // the diagram on the page, and which of its states

async function loadGraphviz() {
  graphviz ??= globalThis.Viz && await Viz.instance();
}

// neighbourhood is the states nearest to some, along arrows either way.
function neighbourhood(diagram, centre) {
  if (!diagram.near) {
    diagram.near = diagram.states.map(() => []);
    for (const {from, to} of diagram.arrows) diagram.near[from].push(to);
    for (const {from, to} of diagram.arrows) diagram.near[to].push(from);
  }
  const shown = new Set(centre.slice(0, NEIGHBOURS));
  for (const state of shown) {
    for (const other of diagram.near[state]) {
      if (shown.size < NEIGHBOURS) shown.add(other);
    }
  }
  return shown;
}

function layOut(diagram, shown) {
  const states = [...shown].sort((a, b) => a - b).map(i => diagram.states[i].dot);
  const arrows = diagram.arrows.filter(a => shown.has(a.from) && shown.has(a.to)).map(a => a.dot);
  const picture = graphviz.renderSVGElement(`digraph { bgcolor=transparent; ${diagram.settings}${states.join('')}${arrows.join('')}}`);
  picture.querySelectorAll('title').forEach(title => title.remove());
  const {width, height} = picture.viewBox.baseVal;
  fill(picture, {role: 'img', 'aria-label': 'state diagram', width: '100%', height: '100%'}, []);
  Object.assign(picture.style, {maxHeight: `${height / 7}rem`, minHeight: `${height * LEGIBLE}rem`, minWidth: `${width * LEGIBLE}rem`});
  const overview = event => event.currentTarget.classList.toggle('overview');
  byId('diagram').replaceChildren(html('div', {id: 'viewport', title: 'Click to switch between the whole diagram and full size', click: overview}, picture));
  if (!diagram.whole) {
    for (const i of shown) byId(`n${i}`).classList.toggle('more', diagram.near[i].some(j => !shown.has(j)));
    byId('diagram').append(html('figcaption', {}, `${shown.size} of ${diagram.states.length} states, around the current one; dashed states have more arrows`));
  }
  drawn = {diagram, shown};
}

// keepInView scrolls a diagram that does not fit, once the current state nears its edge.
function keepInView(state) {
  const viewport = byId('viewport'), room = viewport.getBoundingClientRect(), at = state.getBoundingClientRect();
  const off = (start, size) => {
    const distance = at[start] + at[size] / 2 - room[start] - room[size] / 2;
    return Math.abs(distance) > room[size] / 3 ? distance : 0;
  };
  viewport.scrollBy(off('left', 'width'), off('top', 'height'));
}

function showDiagram(diagram, frame) {
  byId('diagram').hidden = !diagram;
  if (!diagram) return;
  const current = frame?.states ?? [];
  if (diagram.whole) {
    if (drawn.diagram !== diagram) layOut(diagram, new Set(diagram.states.keys()));
  } else if (drawn.diagram !== diagram || current.slice(0, NEIGHBOURS).some(i => !drawn.shown.has(i))) {
    layOut(diagram, neighbourhood(diagram, current.length ? current : [diagram.states.findIndex(s => s.start)]));
  }
  byId('diagram').querySelectorAll('.lit').forEach(element => element.classList.remove('lit'));
  for (const i of current) byId(`n${i}`)?.classList.add('lit');
  for (const i of frame?.arrows ?? []) {
    byId(`a${i}`)?.classList.add('lit');
    byId(`a${i}`)?.querySelectorAll('text').forEach((line, n) =>
      line.classList.toggle('lit', diagram.arrows[i].lines[n].some(rule => frame.fired.includes(rule))));
  }
}
