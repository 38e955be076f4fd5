"""The ground on the Design view: its table, its log, and layers from a site investigation."""
