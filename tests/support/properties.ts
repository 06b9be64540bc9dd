// The library for property tests. It is outside the import map, so that no user fetches it.
export * from "npm:fast-check@5.0.1";
