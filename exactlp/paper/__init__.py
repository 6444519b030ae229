"""The paper's instances, and the ledger of its claims. The engine never sees these values."""
