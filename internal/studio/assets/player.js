// Stepping through the current run, by button, slider and keyboard.

const TRACE_PAGE = 100; // lines of the trace that are on the page at once
const SIGNS = {accept: '✓', halt: '■', reject: '✗', stuck: '✗', loop: '↻', limit: '?'};

const player = {run: null, diagram: null, step: 0, timer: null, busy: false};

function showVerdict(run) {
  if (run.error) return byId('verdict').replaceChildren(html('pre', {class: 'failed'}, run.error));
  byId('verdict').replaceChildren(html('div', {},
    byId('ask').hidden && run.input.length <= 40 && html('code', {}, run.input || 'ε'),
    html('b', {class: run.verdict}, `${SIGNS[run.verdict]} ${run.verdict}`), run.reason,
    run.output !== undefined && html('div', {class: 'result', tabindex: 0}, 'output: ', html('code', {}, run.output || 'ε')),
    run.cut && html('small', {}, `The run is longer than the ${run.total - 1} steps that can be shown here.`)));
}

function scenePanels(frame, {run, step}) {
  const panels = [
    frame.strips?.[0].role === 'cells' && rowsPanel(run.frames, step),
    frame.grid && gridPanel(frame.grid, run.frames),
    frame.tree && treePanel(frame.tree, run.frames.at(-1).tree ?? frame.tree),
    ...stripPanels(frame.strips ?? []),
    frame.term && termPanel(frame.term),
    frame.rule && rulePanel(frame.rule),
    frame.env && envPanel(frame.env),
  ].filter(Boolean);
  return panels.length ? panels : [termPanel([frame.line, '', ''])];
}

function showTrace({run, step}) {
  const first = Math.max(0, Math.min(step - TRACE_PAGE / 2, run.total - TRACE_PAGE));
  const lines = [];
  for (let i = first; i < Math.min(run.total, first + TRACE_PAGE); i++) {
    if (!run.frames[i]) continue;
    lines.push(html('li', {}, html('button', {type: 'button', tabindex: -1, title: run.frames[i].line, 'aria-current': i === step, click: () => jump(i)},
      html('i', {}, String(i)), html('span', {}, run.frames[i].line))));
  }
  byId('trace').replaceChildren(...lines);
  const current = byId('trace').querySelector('[aria-current=true]');
  if (current) reveal(current, byId('trace'));
}

function render() {
  const {run, step} = player, frame = run.frames[step], last = Math.max(0, run.total - 1);
  showDiagram(run.diagram ?? player.diagram, frame);
  byId('scene').replaceChildren(...frame ? scenePanels(frame, player) : []);
  revealHeads();
  const state = document.querySelector('#diagram:not([hidden]) .node.lit');
  if (state) keepInView(state);
  showTrace(player);
  Object.assign(byId('slider'), {max: last, value: step});
  byId('position').textContent = `step ${step} of ${last}`;
  byId('first').disabled = byId('back').disabled = step === 0;
  byId('last').disabled = byId('forward').disabled = step === last;
}

// goTo fetches one page at a time, so that dragging the slider does not queue up runs.
async function goTo(step) {
  player.step = Math.max(0, Math.min(step, player.run.total - 1));
  if (player.busy) return;
  player.busy = true;
  try {
    for (let run, fetched; run !== player.run || fetched !== player.step;) {
      [run, fetched] = [player.run, player.step];
      await fetchFrame(run, fetched);
    }
  } finally {
    player.busy = false;
  }
  render();
}

function pause() {
  clearTimeout(player.timer);
  player.timer = null;
  byId('play').textContent = 'Play';
}

function jump(step) {
  pause();
  if (player.run) goTo(step);
}

function keepPlaying() {
  byId('play').textContent = 'Pause';
  const timer = player.timer = setTimeout(async () => {
    await goTo(player.step + 1);
    if (player.timer !== timer) return;
    if (player.step >= player.run.total - 1) pause();
    else keepPlaying();
  }, 1000 / byId('speed').value);
}

function togglePlay() {
  if (player.timer || !player.run) return pause();
  if (player.step >= player.run.total - 1) goTo(0);
  keepPlaying();
}

function startRun(run, step) {
  pause();
  player.run = run;
  showVerdict(run);
  return goTo(step);
}

const moves = {
  first: () => jump(0),
  back: () => jump(player.step - 1),
  play: togglePlay,
  forward: () => jump(player.step + 1),
  last: () => jump(Infinity),
};
const KEYS = {Home: 'first', ArrowLeft: 'back', ' ': 'play', ArrowRight: 'forward', End: 'last'};

for (const [id, move] of Object.entries(moves)) byId(id).addEventListener('click', move);
byId('slider').addEventListener('input', event => jump(Number(event.target.value)));
document.addEventListener('keydown', event => {
  const typing = event.target.matches('#input, select') || event.key === ' ' && event.target.matches('#ask button, #theme');
  if (!KEYS[event.key] || typing || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  moves[KEYS[event.key]]();
});
// Space plays, so it must not also press the button that was last clicked.
document.addEventListener('keyup', event => {
  if (event.key === ' ' && event.target.matches('aside button, #controls button')) event.preventDefault();
});
