// The page as a whole: the machine, its inputs and tests, and reloading when the file is saved.

const POLL = 400; // milliseconds between looks at the file

let model = JSON.parse(byId('data').textContent);
let chosen = null; // the query of the run on show, or being fetched

const entryFor = query => 'test' in query ? model.tests[query.test] : model.inputs.find(e => e.input === query.input);

async function choose(query, step = 0) {
  chosen = query;
  showLists();
  byId('verdict').replaceChildren('running…');
  const run = await openRun(query, entryFor(query)).catch(error => ({frames: [], total: 0, error: String(error)}));
  if (chosen !== query) return;
  if (document.activeElement !== byId('input')) byId('input').value = run.input ?? '';
  await startRun(run, step);
}

function entryItem(entry, query, sign) {
  const button = html('button', {type: 'button', 'aria-current': !!chosen && entryFor(chosen) === entry, click: () => choose(query)},
    sign, html('span', {}, entry.title, entry.failure && html('small', {}, entry.failure)));
  button.disabled = !!entry.runless;
  return html('li', {}, button);
}

function showLists() {
  const sign = test => test.failure ? html('b', {class: 'failed', title: 'failed'}, '✗') : html('b', {class: 'passed', title: 'passed'}, '✓');
  const failed = model.tests.filter(t => t.failure).length;
  const focused = [...document.querySelectorAll('#inputs button, #tests button')].indexOf(document.activeElement);
  byId('inputs').replaceChildren(...model.inputs.map(e => entryItem(e, {input: e.input})));
  byId('tests').replaceChildren(...model.tests.map((e, test) => entryItem(e, {test}, sign(e))));
  document.querySelectorAll('#inputs button, #tests button')[focused]?.focus();
  byId('tally').textContent = `${model.tests.length - failed} passed, ${failed} failed`;
  byId('inputs-section').hidden = !model.inputs.length;
  byId('tests-section').hidden = !model.tests.length;
}

// firstQuery picks what to show unasked: an input, a test that fails, or else the test with most to see.
function firstQuery() {
  if (model.inputs.length) return {input: model.inputs[0].input};
  const interest = t => t.runless ? -1 : t.failure ? Infinity : t.input.length <= 24 ? 1 + t.input.length : 0;
  return {test: model.tests.indexOf(model.tests.reduce((best, t) => interest(t) > interest(best) ? t : best))};
}

function showProblems(heading, problems) {
  byId('problems').replaceChildren(...heading ? [html('p', {class: 'failed'}, heading)] : [], ...problems.map(p => html('pre', {class: p.severity}, p.text)));
  byId('main').classList.toggle('stale', !!heading);
  byId('main').inert = !!heading;
}

// show leaves the last good machine in view while the file is broken.
async function show(next) {
  showProblems(next.broken && '✗ The file has errors. Save it again and this page will follow.', next.problems);
  if (next.broken) {
    byId('name').textContent ||= next.name;
    return pause();
  }
  model = next;
  document.title = byId('name').textContent = model.name;
  byId('kind').textContent = model.kind;
  byId('description').textContent = model.description;
  if (model.diagram) await loadGraphviz();
  player.diagram = model.diagram;
  const kept = chosen && ('input' in chosen || entryFor(chosen) && !entryFor(chosen).runless);
  await (kept ? choose({...chosen}, player.step) : choose(firstQuery()));
}

async function follow(version) {
  try {
    if (await ask('version') !== version) {
      const next = await ask('machine');
      version = next.version;
      await show(next);
    }
  } catch {
    version = null;
    showProblems('✗ The server has stopped. Run machinectl view again.', []);
  }
  setTimeout(follow, POLL, version);
}

byId('ask').addEventListener('submit', event => {
  event.preventDefault();
  byId('input').blur(); // so that the arrow keys step
  choose({input: byId('input').value});
});
byId('theme').addEventListener('click', () => {
  const style = document.documentElement.style;
  const dark = style.colorScheme ? style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = dark ? 'light' : 'dark';
});

byId('ask').hidden = !model.served;
if (model.served) follow(null);
else show(model);
