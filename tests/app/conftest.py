import pytest
from streamlit.components.v2.component_manager import BidiComponentManager


@pytest.fixture(autouse=True)
def no_search_for_installed_components(monkeypatch):
    """Each AppTest would read the metadata of every installed package, which takes longer than the page."""
    monkeypatch.setattr(BidiComponentManager, "discover_and_register_components", lambda self, **options: None)
