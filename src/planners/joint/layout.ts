/** A plan without its times and powers, which follow from it. Users are numbered as in the `Problem`. */
export type Layout = LayoutFlight[];

export interface LayoutFlight {
  drone: number;
  stops: LayoutStop[];
}

export interface LayoutStop {
  x: number;
  y: number;
  groups: number[][];
}

export function usersOf(layout: Layout): number[] {
  return layout.flatMap((flight) => flight.stops.flatMap((stop) => stop.groups.flat()));
}
