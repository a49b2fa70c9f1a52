// Building elements. Strings only ever become text nodes, so users' text stays text.

const byId = id => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  element.append(...children.flat().filter(Boolean));
  return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

// picture is a drawing that fills its room, but is never enlarged past scale rem a unit.
function picture(label, [left, top, width, height], scale, ...children) {
  const element = svg('svg', {class: 'picture', role: 'img', 'aria-label': label, viewBox: `${left} ${top} ${width} ${height}`}, ...children);
  element.style.maxHeight = `${height * scale}rem`;
  return element;
}

// reveal scrolls an element to the middle of its parent, and leaves the page where it is.
function reveal(element, parent) {
  parent.scrollLeft = element.offsetLeft - (parent.clientWidth - element.offsetWidth) / 2;
  parent.scrollTop = element.offsetTop - (parent.clientHeight - element.offsetHeight) / 2;
}
