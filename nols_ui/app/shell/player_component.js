// The player on a Streamlit page, which takes over the curvature or the radius when its slider is let go.

import { mountPlayer } from "../../views/player/player.js";

export default function ({ parentElement, data, setStateValue }) {
  const host = parentElement.querySelector(".host");
  host.told ??= { turn: null, wants: null };
  const tell = (news) => setStateValue("state", { ...Object.assign(host.told, news), time: Date.now() });
  const page = {
    want: (key) => host.told.wants === key || tell({ wants: key }),
    turned: (key, stop) => tell({ turn: { key, stop, id: Date.now() } }),
  };
  const animation = JSON.parse(data.animation);
  const { turn } = host.told;
  const unheard =
    Boolean(turn) &&
    turn.id !== data.heard &&
    Object.values(animation.sliders ?? {}).some(({ key }) => key === turn.key);
  // A session that took over from a lost one has no callback for the first thing that it is told.
  if (!unheard) host.told.turn = null;
  else if (host.session !== data.session) tell({});
  host.session = data.session;

  const player = mountPlayer(host, animation, data.options, page, unheard);
  player.lead(data.room);
  const supply = () => Object.values(document.nolsStops ?? {}).forEach(player.supply, player);
  host.supplying?.abort();
  host.supplying = new AbortController();
  document.addEventListener("nols-stops", supply, { signal: host.supplying.signal });
  supply();
  return () => {
    host.supplying.abort();
    player.stop();
  };
}
