"""method="auto": SPRIGHT that sizes its own design. `docs/auto.md` explains it."""
