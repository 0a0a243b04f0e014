// A USER_GRAPH as plain data, which survives JSON and postMessage.

export interface GraphAxis {
  readonly title?: string;
  /** Left out where the points decide. */
  readonly min?: number;
  readonly max?: number;
  readonly log?: boolean;
}

export interface GraphCurve {
  readonly name: string;
  /** Whether it belongs to the axis on the right. */
  readonly secondary: boolean;
  /** In lower case, as PLOT_XY names them. */
  readonly colour?: string;
  readonly symbol?: string;
  readonly symbolSize?: number;
  readonly lineWidth?: number;
  /** A null in both breaks the line. */
  readonly x: (number | null)[];
  readonly y: (number | null)[];
}

export interface Graph {
  readonly number: number;
  readonly title: string;
  readonly x: GraphAxis;
  readonly y: GraphAxis;
  readonly secondary: GraphAxis;
  readonly curves: GraphCurve[];
}
