// How a component tells the server what the student did. The other end is mount_with_events in mount.py.
// The server confirms each event, so that the latest can be sent again after a lost connection.
class EventSender {
  constructor() {
    this.state = {}; // what goes with every message
    this.unconfirmed = null; // the last event, until the server has it
    this.sessionId = null;
  }

  // Call it with each new data from the server.
  update({ data, setStateValue }) {
    const isNewSession = data.sessionId !== this.sessionId;
    this.sessionId = data.sessionId;
    this.setStateValue = setStateValue;
    if (this.unconfirmed?.id === data.lastEventId) this.unconfirmed = null;
    if (this.unconfirmed && isNewSession) this.flush();
  }

  send(event) {
    this.unconfirmed = { ...event, id: Math.random().toString(36).slice(2) };
    this.flush();
  }

  setState(changes) {
    Object.assign(this.state, changes);
    this.flush();
  }

  flush() {
    const event = this.unconfirmed ? { ...this.unconfirmed, sessionId: this.sessionId } : null;
    this.setStateValue("state", { ...this.state, event });
  }
}

// The sender that belongs to this host node, brought up to date with the component's latest data.
export function eventSender(host, component) {
  host.eventSender ??= new EventSender();
  host.eventSender.update(component);
  return host.eventSender;
}
