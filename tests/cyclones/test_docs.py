from pathlib import Path

from cyclones.models.registry import EFFICIENCY_MODELS, LOADING_FACTORS, PRESSURE_DROP_MODELS

PAGE = (Path(__file__).parents[2] / "docs/models.md").read_text(encoding="utf-8")


def test_the_models_page_gives_every_model_its_standing():
    for model in EFFICIENCY_MODELS.values():
        assert f"### `{model.key}`: {model.standing}\n" in PAGE
    for model in (*PRESSURE_DROP_MODELS.values(), *LOADING_FACTORS.values()):
        assert f"| `{model.key}` | {model.standing} |" in PAGE
