// Where runs come from: the page itself when it is a file, or else the server, a page of frames at a time.

const FRAMES_BEFORE = 20; // fetched before the one wanted, for the trace and for stepping back

async function ask(path, parameters = {}) {
  const response = await fetch(`${path}?${new URLSearchParams(parameters)}`);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

// openRun takes {input} or {test}, and the entry that may hold the run already.
async function openRun(query, entry) {
  return {frames: [], total: 0, ...entry?.run ?? await ask('run', query), query};
}

async function fetchFrame(run, step) {
  for (const from of [Math.max(0, step - FRAMES_BEFORE), step]) {
    if (run.frames[step] || step >= run.total) return;
    const page = await ask('run', {...run.query, from});
    page.frames?.forEach((frame, i) => run.frames[page.from + i] = frame);
  }
}
