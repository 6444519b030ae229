"""The paper's instances, values and claims. They use the toolkit as any researcher can."""
