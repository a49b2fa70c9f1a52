// Rows of symbols: input, output, stack, tapes and a tag system's word.

function stripPanel(strip, title) {
  const consumed = strip.role === 'input' || strip.role === 'word';
  const cells = strip.cells.map((symbol, i) => {
    const head = i === strip.head && strip.role !== 'word' || strip.role === 'stack' && i === 0;
    return html('span', {class: `cell${head ? ' head' : ''}${consumed && i < strip.head ? ' read' : ''}`}, symbol === ' ' ? '␣' : symbol);
  });
  const bare = text => html('span', {class: 'cell bare'}, text);
  const end = cut => cut ? bare('…') : strip.role === 'tape' && html('span', {class: 'cell beyond'});
  return html('div', {class: `strip ${strip.role}`}, html('h2', {}, title),
    html('div', {class: 'cells'}, end(strip.cutLeft), cells, end(strip.cutRight), !cells.length && bare('ε')));
}

function stripPanels(strips) {
  const tapes = strips.filter(s => s.role === 'tape');
  return strips.filter(s => s.role !== 'cells').map(s =>
    stripPanel(s, tapes.length > 1 && s.role === 'tape' ? `tape ${tapes.indexOf(s) + 1}` : s.role));
}

function revealHeads() {
  for (const row of document.querySelectorAll('.cells')) {
    const focus = row.querySelector('.head') ?? (row.closest('.word') ? row.firstChild : row.lastChild);
    reveal(focus, row);
  }
}
