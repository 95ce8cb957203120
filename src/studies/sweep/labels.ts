// Metrics and keys as the axis of a chart names them.
import type { Metric } from "./types.js";

export const METRIC_LABELS: Record<Metric, string> = {
  throughputBitsPerHz: "Throughput (bit/Hz)",
  missionS: "Mission time (s)",
  distanceM: "Distance flown (m)",
  energyWh: "Energy (Wh)",
  minDemandRatio: "Least delivered / demand",
  jainIndex: "Jain's fairness index",
  gap: "Gap to the bound",
  flights: "Flights",
  stops: "Stops",
  groups: "Groups",
};

const KEY_LABELS: Record<string, string> = {
  preset: "Preset",
  "start.x": "Start, east (m)",
  "start.y": "Start, north (m)",
  "start.lat": "Start latitude (°)",
  "start.lon": "Start longitude (°)",
  "service.demandBitsPerHz": "Demand (bit/Hz)",
  "service.demandMB": "Demand (MB)",
  "service.minSinr": "SINR limit",
  "service.minSinrDb": "SINR limit (dB)",
  "radio.powerW": "Transmit power (W)",
  "radio.bandwidthHz": "Bandwidth (Hz)",
  "radio.noiseDbm": "Noise power (dBm)",
  "radio.refGainDb": "Gain at 1 m (dB)",
  "radio.carrierHz": "Carrier frequency (Hz)",
  "radio.channel": "Channel",
  "radio.minElevationDeg": "Least elevation (°)",
  "radio.maxGroupSize": "Largest group",
  "radio.subbandNoise": "Sub-band noise",
  "uav.altitudeM": "Altitude (m)",
  "uav.speedMps": "Speed (m/s)",
  "uav.accelMps2": "Acceleration (m/s²)",
  "uav.climbMps": "Climb speed (m/s)",
  "uav.hoverPowerW": "Hover power (W)",
  "uav.cruisePowerW": "Cruise power (W)",
  "uav.batteryWh": "Battery (Wh)",
  "uav.reserve": "Battery reserve",
  "uav.swapS": "Battery swap (s)",
  "uav.count": "Number of drones",
  "mission.durationS": "Mission duration (s)",
  "mission.objective": "Objective",
  "mission.returnToStart": "Return to start",
  "layout.users": "Number of users",
  "layout.widthM": "Field width (m)",
  "layout.heightM": "Field height (m)",
  "layout.hotspots": "Number of hotspots",
  "layout.spreadM": "Hotspot spread (m)",
  "layout.balanced": "Balanced hotspots",
};

export function keyLabel(key: string): string {
  return KEY_LABELS[key] ?? key;
}
