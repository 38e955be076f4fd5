"""The programme of filling: its table, its course in time, and the ground on any day."""
