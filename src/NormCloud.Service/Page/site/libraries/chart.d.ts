// The build serves Chart.js's single-file bundle at this path. It exports nothing and defines a global.
export {};

declare global {
  var Chart: typeof import('chart.js').Chart;
}
