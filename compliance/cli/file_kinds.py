"""The kinds of file that a user writes."""

from importlib import import_module

from compliance.records.schema import Document

KINDS = {
    "records": ("records.laboratory", "Sections"),
    "budgets": ("records.budgets", "BudgetFile"),
    "requirements": ("records.requirements", "Requirements"),
    "policy": ("planning.policies", "Policy"),
    "rules": ("standards.shipped", "OwnRules"),
}


def model_of(kind: str) -> type[Document]:
    module, name = KINDS[kind]
    model: type[Document] = getattr(import_module(f"compliance.{module}"), name)
    return model
