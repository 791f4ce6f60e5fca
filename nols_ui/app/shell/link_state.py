"""The state machine that keeps the address bar and the app in step. It knows no Streamlit.

Every request from the browser carries the address that the browser had when it sent it. That address is one of three:

| The address is                 | It happens when                         | So the app                          |
|--------------------------------|-----------------------------------------|-------------------------------------|
| the current one                | a widget changes                        | keeps what it has                   |
| one that the app has replaced  | the browser has not got the new one yet | keeps what it has, and writes again |
| any other                      | a link is followed                      | opens it                            |

Back and Forward bring replaced addresses too, so they are flagged, and always open.

For each request, the app calls `receive`; then `opened` if there is something `to_open`; then `workspace_changed`
and `set_parameter` for whatever the student did; and at last `query_to_write`. For example:

    >>> from nols_ui.common.parameters import ParameterTable
    >>> state, first = LinkState(), {"example": "tight"}
    >>> state.receive("Proof", ParameterTable(), first)      # a link is followed
    >>> state.to_open.query
    {'example': 'tight'}
    >>> state.opened({"v": "1", "example": "tight"}, "tight")
    >>> state.workspace_changed({"v": "1", "example": "island"}, "island")   # the student chooses another instance
    >>> state.receive("Proof", ParameterTable(), first)      # the browser is behind
    >>> state.to_open, state.query_to_write()
    (None, {'v': '1', 'example': 'island'})
"""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Mapping
from dataclasses import dataclass, field

from nols_ui.common.parameters import BROWSER_NAMES, WORKSPACE_NAMES, Lifetime, ParameterTable, Query

MAX_REPLACED_QUERIES = 500
#: A longer `revision` is not one that the app has made.
MAX_REVISION_DIGITS = 8


@dataclass(frozen=True)
class SplitQuery:
    """A query, split by whom each name belongs to."""

    #: The instance and the settings, which all pages share.
    workspace: Query = field(default_factory=dict)
    #: The page's own parameters, and any names that the app does not know.
    parameters: Query = field(default_factory=dict)
    #: What the browser writes without telling the server, such as the player's step.
    browser: Query = field(default_factory=dict)

    @classmethod
    def from_query(cls, query: Mapping[str, str]) -> SplitQuery:
        parts = cls()
        for name, text in query.items():
            if name in WORKSPACE_NAMES:
                parts.workspace[name] = text
            elif name in BROWSER_NAMES:
                parts.browser[name] = text
            else:
                parts.parameters[name] = text
        return parts

    def to_query(self) -> Query:
        """The workspace comes last, so that a link that has been cut short fails its checksum."""
        return self.browser | self.parameters | self.workspace


@dataclass(frozen=True)
class LinkToOpen:
    """An instance and settings that the browser has asked for."""

    query: Query
    #: Whether Back or Forward asked for them.
    by_history: bool = False


class _RecentQueries:
    """The latest queries that were added. It keeps their hashes, since a query can be 8 KB long."""

    def __init__(self) -> None:
        self._instance_keys: OrderedDict[int, str] = OrderedDict()

    def add(self, query: Query, instance_key: str = "") -> None:
        digest = hash(frozenset(query.items()))
        self._instance_keys[digest] = instance_key
        self._instance_keys.move_to_end(digest)
        if len(self._instance_keys) > MAX_REPLACED_QUERIES:
            self._instance_keys.popitem(last=False)

    def instance_key(self, query: Query) -> str | None:
        """The instance that was open under this query, or None if the query is not among them."""
        return self._instance_keys.get(hash(frozenset(query.items())))

    def __contains__(self, query: Query) -> bool:
        return self.instance_key(query) is not None


@dataclass
class _PageParameters:
    """The parameters of one page, as they stand in its address."""

    table: ParameterTable
    query: Query
    #: The queries that the app has made or replaced. A request that has one brings no news.
    written_by_app: _RecentQueries = field(default_factory=_RecentQueries)

    def set(self, name: str, text: str | None) -> None:
        self.written_by_app.add(self.query)
        self.query = dict(self.query)
        if text is None:
            self.query.pop(name, None)
        else:
            self.query[name] = text
        self.written_by_app.add(self.query)  # Back may replace it while it is still on its way to the bar

    def forget_instance(self) -> None:
        for parameter in self.table:
            if parameter.lifetime is Lifetime.INSTANCE and parameter.name in self.query:
                self.set(parameter.name, None)


class LinkState:
    """What the address bar of one session should say, and what it asks the app to open."""

    def __init__(self) -> None:
        #: The title of the page that is shown.
        self.page = ""
        #: It stays until `opened` is called, so that a run that is cut short leaves it for the next.
        self.to_open: LinkToOpen | None = None
        #: The workspace's part of the bar. A link stays there as it was typed, until the workspace changes.
        #: It is None until a first link has been opened, and {} while the student has chosen nothing.
        self.in_bar: Query | None = None
        #: If the last request had a replaced address: the key of the instance that the browser still showed.
        self.outdated_instance: str | None = None
        self._workspace_query: Query | None = None  # as the app itself would write it
        self._instance_key = ""
        self._replaced = _RecentQueries()
        self._pages: dict[str, _PageParameters] = {}
        self._received: Query = {}
        self._received_by_history = False
        self._revision = ""  # of the last link from `link_within_page` that was followed
        self._written: tuple[str, Query] = ("", {})  # the page, and its query

    # Events

    def receive(self, page: str, table: ParameterTable, query: Mapping[str, str], by_history: bool = False) -> None:
        """A request has arrived for this page, with this query."""
        parts = SplitQuery.from_query(query)
        revision = parts.browser.get("revision", self._revision)
        must_open = by_history or revision != self._revision
        is_new_page = page != self.page
        self.page = page
        self._revision = revision
        self._received = dict(query)
        self._received_by_history = by_history

        if is_new_page:
            self._pages[page] = _PageParameters(table, parts.parameters)
        own = self._pages[page]
        own.table = table
        if must_open or parts.parameters not in own.written_by_app:
            own.query = parts.parameters

        asked = parts.workspace
        self.outdated_instance = None
        if must_open:  # Back, Forward, or a link from `link_within_page`
            self.to_open = LinkToOpen(asked, by_history)
        elif self.to_open and asked == self.to_open.query:
            pass  # still being opened
        elif asked in (self.in_bar, self._workspace_query):  # the current address
            self._put_in_bar(asked)
            # With no instance chosen, each page shows its own example.
            self.to_open = LinkToOpen(asked) if is_new_page and not asked else None
        elif asked in self._replaced:  # the browser is behind
            self.outdated_instance = self._replaced.instance_key(asked)
        else:  # a new link
            self.to_open = LinkToOpen(asked)

    def opened(self, workspace_query: Query, instance_key: str) -> None:
        """The app has tried `to_open`, and now has this workspace. A link that failed stays in the bar."""
        assert self.to_open is not None
        if instance_key != self._instance_key:
            for title, page in self._pages.items():
                if title != self.page:  # this page's parameters came with the link
                    page.forget_instance()
        self._put_in_bar(self.to_open.query)
        self._set_workspace(workspace_query, instance_key)
        self.to_open = None

    def workspace_changed(self, workspace_query: Query, instance_key: str) -> None:
        """The student has changed the instance or a setting."""
        if instance_key != self._instance_key:
            for title, page in self._pages.items():
                came_with_waiting_link = title == self.page and self.to_open is not None
                if not came_with_waiting_link:
                    page.forget_instance()
        self._put_in_bar(workspace_query)
        self._set_workspace(workspace_query, instance_key)

    def set_parameter(self, page: str, name: str, text: str | None) -> None:
        """The student has changed a parameter of a page. None takes it out of the link."""
        self._pages[page].set(name, text)

    def query_to_write(self) -> Query | None:
        """The query for the address bar, or None if the bar is right. Each write adds to the browser's history."""
        workspace = self.to_open.query if self.to_open else (self.in_bar or {})
        received = SplitQuery.from_query(self._received)
        browser = received.browser
        is_same_view = self.parameters.get("view") == received.parameters.get("view")
        if workspace != received.workspace or not is_same_view:
            browser = {name: text for name, text in browser.items() if name == "level"}  # the step was in the old run
        query = SplitQuery(workspace, self.parameters, browser).to_query()

        last_page, last_query = self._written
        self._written = self.page, query
        if query != self._received:
            return query
        # The query is unchanged. It goes back in the order that it came, since another would add to the history.
        if last_page == self.page and query != last_query:
            return self._received  # a link within one page does not reach the bar by itself
        if self._received_by_history:
            return self._received  # an earlier write may have reached the bar after the Back
        return None

    def _put_in_bar(self, query: Query) -> None:
        if self.in_bar is not None and self.in_bar != query:
            self._replaced.add(self.in_bar, self._instance_key)
        self.in_bar = query

    def _set_workspace(self, query: Query, instance_key: str) -> None:
        if self._workspace_query is not None and self._workspace_query != query:
            self._replaced.add(self._workspace_query, self._instance_key)  # the menu's links carried it
        self._workspace_query = query
        self._instance_key = instance_key

    # Questions

    @property
    def table(self) -> ParameterTable:
        """The parameters that this page declares."""
        return self._pages[self.page].table

    @property
    def parameters(self) -> Query:
        """The text of this page's parameters, by name."""
        return self._pages[self.page].query

    @property
    def declared_parameters(self) -> Query:
        """`parameters` without the names that the page does not know, for a link to share."""
        return {name: text for name, text in self.parameters.items() if name in self.table}

    @property
    def nothing_chosen(self) -> bool:
        """Whether the student has yet to choose an instance or a setting. Until then, pages show their own examples."""
        return self.in_bar == {}

    @property
    def carried_workspace(self) -> Query:
        """The workspace's part of a link to another page."""
        return {} if self.nothing_chosen else (self._workspace_query or {})

    def remembered_parameters(self, page: str) -> Query:
        """The parameters that a link back to this page restores."""
        if page not in self._pages:
            return {}
        own = self._pages[page]
        lasting = {parameter.name for parameter in own.table if parameter.lifetime is not Lifetime.VISIT}
        return {name: text for name, text in own.query.items() if name in lasting}

    def link_within_page(self, query: Query) -> Query:
        """`query` for a link to this same page. If it would pass for a replaced address, it gets a new `revision`."""
        parts = SplitQuery.from_query(query)
        own = self._pages[self.page]
        is_old_workspace = parts.workspace in self._replaced and parts.workspace != self.carried_workspace
        has_old_parameters = parts.parameters in own.written_by_app and parts.parameters != own.query
        if not is_old_workspace and not has_old_parameters:
            return query
        last = int(self._revision) if self._revision.isdecimal() and len(self._revision) <= MAX_REVISION_DIGITS else 0
        return {"revision": str(last + 1)} | query
