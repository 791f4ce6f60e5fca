// The player on a Streamlit page. See show_player in components.py.
import { mountPlayer } from "../../views/player/player.js";
import { eventSender } from "./events.js";

// Gives the player the sliders' stops that stops_component.js has received, now and later.
function watchSliderStops(host, player) {
  const passStops = () => {
    for (const stops of Object.values(document.nolsStops ?? {})) player.setStops(stops);
  };
  host.stopsListener?.abort();
  host.stopsListener = new AbortController();
  document.addEventListener("nols-stops", passStops, { signal: host.stopsListener.signal });
  passStops();
}

function linkCheckbox(host, events, checked) {
  const checkbox = host.querySelector("input[type=checkbox]");
  checkbox.checked = events.unconfirmed?.checked ?? checked;
  checkbox.onchange = () => events.send({ checked: checkbox.checked });
}

export default function (component) {
  const { parentElement, data } = component;
  const host = parentElement.querySelector(".host");
  const events = eventSender(host, component);
  const animation = JSON.parse(data.animation);
  const page = {
    onStopsNeeded(sliderKey) {
      if (events.state.wantedStops !== sliderKey) events.setState({ wantedStops: sliderKey });
    },
    onStopChosen: (sliderKey, stop) => events.send({ sliderKey, stop }),
  };
  const sliderKeys = Object.values(animation.sliders ?? {}).map(({ key }) => key);
  const isAheadOfServer = sliderKeys.includes(events.unconfirmed?.sliderKey);

  const player = mountPlayer(host, animation, data.options, page, isAheadOfServer);
  player.setAudienceLink(data.qrLink);
  watchSliderStops(host, player);
  if (data.checked !== null) linkCheckbox(host, events, data.checked);
  return () => {
    host.stopsListener.abort();
    player.stop();
  };
}
