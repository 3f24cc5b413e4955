// Draws a proposal among its relatives. dagre places the boxes, which are ordinary buttons over an SVG of lines.
import { el, hint } from '../common/dom.js';
import { amount } from '../common/format.js';
import { badge, outcomeWords, titleOf } from '../common/words.js';

/** @import { Decision } from '../common/documents.js' */
/** @import { Proposals } from './proposals.js' */
/** @import { Kinship } from './relatives.js' */
/** @typedef {{other: Decision, kinship: Kinship}} Relative */
/** @typedef {{x: number, y: number}} Point */

const MOST_DRAWN = 10;

// Lengths are in rem, so that the drawing grows with the text.
const BOX = { width: 15, height: 4.6 };
const LABEL = { width: 5.4, height: 1.4 };
const GAP = 5;

/** @type {Record<Kinship, {line: string, spoken: string}>} */
const WORDS = {
  broader: { line: 'covers →', spoken: 'Covers this one' },
  narrower: { line: 'covers →', spoken: 'Covered by this one' },
  exclusive: { line: 'incompatible', spoken: 'Incompatible with this one' },
  substitutable: { line: 'the same', spoken: 'The same as this one' },
};

/**
 * @param {Decision} decision
 * @param {Map<string, Kinship>} kinships
 * @param {Proposals} proposals
 */
export async function drawing(decision, kinships, proposals) {
  /** @param {Relative} relative */
  const bearing = ({ other }) => Number(decision.because.includes(other.id)) * 2 + Number(other.outcome === 'selected');
  const drawn = [...kinships]
    .flatMap(([id, kinship]) => {
      const other = proposals.find(id);
      return other ? [{ other, kinship }] : [];
    })
    .sort((a, b) => bearing(b) - bearing(a))
    .slice(0, MOST_DRAWN);
  if (drawn.length === 0) {
    return hint('It is related to no other proposal.');
  }

  // A phone has room for only one box across, so it gets the list.
  const dagre = matchMedia('(width < 44rem)').matches ? null : await import('../libraries/dagre.js').catch(() => null);
  return el('div', {},
    dagre
      ? el('div', { className: 'drawing' }, layOut(dagre, decision, drawn, proposals))
      : el('ul', { className: 'relatives' }, ...drawn.map(({ other, kinship }) =>
        el('li', {}, el('span', { className: 'hint' }, `${WORDS[kinship].spoken}: `),
          proposals.link(other.id), ' ', badge(outcomeWords(other.outcome))))),
    kinships.size > drawn.length
      && hint(`These are ${drawn.length} of its ${amount(kinships.size)} related proposals; the selected ones come first.`));
}

/**
 * Where the drawing is wider than the screen, scrolls it to the proposal itself.
 * @param {HTMLElement} parent
 */
export function centreDrawing(parent) {
  const frame = parent.querySelector('.drawing');
  const own = frame?.querySelector('.own');
  if (frame && own instanceof HTMLElement) {
    frame.scrollLeft = own.offsetLeft - (frame.clientWidth - own.offsetWidth) / 2;
  }
}

/**
 * @param {typeof import('../libraries/dagre.js')} dagre
 * @param {Decision} decision
 * @param {Relative[]} drawn
 * @param {Proposals} proposals
 */
function layOut({ Graph, layout }, decision, drawn, proposals) {
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: 0.7, edgesep: 0.7, ranksep: GAP, marginx: 0.3, marginy: 0.3 });
  graph.setNode('own', { ...BOX });
  // Nodes are named by position, since an id could be any text.
  const edges = drawn.map(({ kinship }, at) => {
    const edge = kinship === 'broader' ? { v: `n${at}`, w: 'own' } : { v: 'own', w: `n${at}` };
    graph.setNode(`n${at}`, { ...BOX }).setEdge(edge, { ...LABEL, labelpos: 'c' });
    return edge;
  });
  layout(graph);

  const { width, height } = graph.graph();
  const lines = svg('svg', { viewBox: `0 0 ${width} ${height}`, 'aria-hidden': 'true' });
  const canvas = el('div', {}, lines, place(el('div', { className: 'box own' }, ...boxContent(decision)), graph.node('own'), BOX));
  Object.assign(canvas.style, { width: `${width}rem`, height: `${height}rem` });
  for (const [at, edge] of edges.entries()) {
    const { other, kinship } = /** @type {Relative} */ (drawn[at]);
    const label = graph.edge(edge);
    const ariaLabel = `${WORDS[kinship].spoken}: ${titleOf(other)}. ${outcomeWords(other.outcome)[2]}.`;
    lines.append(svg('path', { class: kinship, d: curve(graph.node(edge.v), label, graph.node(edge.w)) }));
    canvas.append(
      place(el('span', { className: 'line-label', ariaHidden: 'true' }, WORDS[kinship].line), label, LABEL),
      place(el('button', { className: 'box', ariaLabel, onclick: () => proposals.open(other.id) }, ...boxContent(other)), graph.node(`n${at}`), BOX));
  }

  return canvas;
}

/** @param {Decision} decision */
const boxContent = (decision) => [
  el('span', { className: 'box-title', title: titleOf(decision) }, titleOf(decision)),
  badge(outcomeWords(decision.outcome)),
];

/**
 * From the right side of one box, level through the label, to the left side of another.
 * @param {Point} from
 * @param {Point} label
 * @param {Point} to
 */
function curve(from, label, to) {
  /** @type {(x1: number, y1: number, x2: number, y2: number) => string} */
  const bend = (x1, y1, x2, y2) => `M${x1} ${y1}C${(x1 + x2) / 2} ${y1} ${(x1 + x2) / 2} ${y2} ${x2} ${y2}`;
  const [halfBox, halfLabel] = [BOX.width / 2, LABEL.width / 2];
  return bend(from.x + halfBox, from.y, label.x - halfLabel, label.y) + bend(label.x + halfLabel, label.y, to.x - halfBox, to.y);
}

/**
 * @param {HTMLElement} element
 * @param {Point} centre
 * @param {typeof BOX} size
 */
function place(element, { x, y }, { width, height }) {
  Object.assign(element.style, { left: `${x - width / 2}rem`, top: `${y - height / 2}rem`, width: `${width}rem`, height: `${height}rem` });
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 */
function svg(tag, attributes) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  return element;
}
