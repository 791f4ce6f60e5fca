// An interactive figure on a Streamlit page, for the two components that show one. See show_figure in components.py.
import { mountFigure } from "../../render/animation/interactive.js";
import { eventSender } from "./events.js";

// Tells the server where the slider is let go, and moves the slider when the link changes, as with Back.
function linkSlider(host, events, linkedStop, isNewFigure) {
  host.onchange = ({ target }) => {
    if (target !== host.figure.slider) return;
    host.linkedStop = target.valueAsNumber;
    events.send({ stop: target.valueAsNumber });
  };
  if (events.unconfirmed) return; // the student is ahead of the server
  if (linkedStop !== host.linkedStop || isNewFigure) host.figure.show(linkedStop);
  host.linkedStop = linkedStop;
}

// `present` is what the Present button calls. Without it, the figure has no such button.
export function showFigure(component, present) {
  const { parentElement, data } = component;
  const host = parentElement.querySelector(".host");
  const events = eventSender(host, component);
  const spec = JSON.parse(data.spec);
  const figureBefore = host.figure;
  const report = (clicked) => events.send({ clicked });
  mountFigure(host, spec, { name: data.name, subject: data.subject, report, present });
  if (data.slider) linkSlider(host, events, data.slider.stop ?? spec.start, host.figure !== figureBefore);
}
