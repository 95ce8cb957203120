import { inputError } from "../model/errors.js";
import type { Point } from "../model/types.js";
import { middleOf, toLocal } from "./frame.js";
import type { LatLon, Position, Scenario, ScenarioInput } from "./types.js";

type Written = Partial<Position>;

const hasMetres = (place: Written): place is Written & Point => place.x !== undefined && place.y !== undefined;
const hasDegrees = (place: Written): place is Written & LatLon => place.lat !== undefined && place.lon !== undefined;

function metresOf(place: Written, path: string): Point {
  if (hasMetres(place)) return { x: place.x, y: place.y };
  const message = hasDegrees(place)
    ? "is in lat and lon, but the users are in metres. Give it x and y"
    : "needs a position: x and y in metres, or lat and lon";
  throw inputError([{ path, message }]);
}

function degreesOf(place: Written, path: string): LatLon {
  if (hasDegrees(place)) return { lat: place.lat, lon: place.lon };
  throw inputError([{ path, message: "needs both lat and lon, since the scenario has users in degrees" }]);
}

/** Puts the start and the users in one frame. Degrees win over metres, unless `keepMetres` and all have both. */
export function placeUsers(
  { start, users }: ScenarioInput,
  keepMetres: boolean,
): { start: Scenario["start"]; positions: Position[] } {
  if (!users.some((user) => user.lat !== undefined || user.lon !== undefined)) {
    const positions = users.map((user, index) => metresOf(user, `users[${index}]`));
    return { start: start ? metresOf(start, "start") : { x: 0, y: 0 }, positions };
  }
  const places = users.map((user, index) => degreesOf(user, `users[${index}]`));
  const origin = start ? degreesOf(start, "start") : middleOf(places);
  const guessed = !start || start.guessed ? { guessed: true } : {};
  if (keepMetres && start && hasMetres(start) && users.every(hasMetres)) {
    const positions = users.map((user, index) => ({ x: user.x, y: user.y, ...places[index] }));
    return { start: { x: start.x, y: start.y, ...origin, ...guessed }, positions };
  }
  const positions = places.map((place) => ({ ...toLocal(origin, place), ...place }));
  return { start: { x: 0, y: 0, ...origin, ...guessed }, positions };
}
