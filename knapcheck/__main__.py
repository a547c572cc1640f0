"""`python -m knapcheck`."""

from knapcheck._cli.main import run

if __name__ == "__main__":
    run()
