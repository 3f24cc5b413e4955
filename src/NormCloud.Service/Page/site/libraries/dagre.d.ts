// The build serves dagre's module at this path.
export { Graph, layout } from '@dagrejs/dagre';
