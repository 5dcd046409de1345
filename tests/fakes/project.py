"""A user's project in the test's folder: prompt files, configuration and git history."""

import subprocess
from pathlib import Path

import pytest


class Project:
    strong = (
        "Classify the support ticket in <ticket> tags as billing, bug or account, so that the "
        "on-call team at Northwind can route it within 5 minutes.\n"
        "\n"
        "<ticket>\n{{ticket}}\n</ticket>\n"
        "\n"
        "If the ticket mentions a refund over $500, choose billing, because finance must approve "
        "it.\n"
        "If the ticket is empty or fits no category, return `unknown` instead of guessing.\n"
        "First list the customer's complaints, then pick the one that blocks their work.\n"
        "Return JSON with the keys `category` and `reason`. Keep `reason` under 20 words.\n"
        "\n"
        "Example input: I was charged twice for invoice 4417.\n"
        'Example output: {"category": "billing", "reason": "Duplicate charge on invoice 4417."}\n'
    )
    gutted = "Classify the support ticket.\n\n<ticket>\n{{ticket}}\n</ticket>\n"
    weak = "Write something about dogs.\n"
    spanish = (
        "Escribe un resumen del documento para los clientes de la empresa, y no uses palabras "
        "que sean difíciles de entender para una persona que no es del equipo.\n"
    )
    error_line = "Address the customer as {{name} in the reason.\n"
    """Gives the error `broken-variable`."""
    warning_line = "Sign the reason with [INSERT NAME HERE].\n"
    """Gives the warning `leftover-placeholder`."""
    binary = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1"
    key = "sk-ant-" + "api03-" + "Zq8rT2vLm4Xw9Kp1Hs6Nd3Bf7Jc5Yg0A"

    def write(self, name, text):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return str(name)

    def configure(self, toml):
        self.write("prompt-optimizer.toml", toml)

    def git(self, *arguments):
        identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com"]
        subprocess.run(["git", *identity, *arguments], check=True, capture_output=True)

    def commit(self):
        if not Path(".git").exists():
            self.git("init", "--initial-branch=main")
        self.git("add", "--all")
        self.git("commit", "--allow-empty", "--message=Change")


@pytest.fixture
def project():
    return Project()
