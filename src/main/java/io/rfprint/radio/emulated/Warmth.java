package io.rfprint.radio.emulated;

/** A radio's temperature: the room's, and its own heat since it was switched on. */
record Warmth(UnitDraw unit, Moment moment) {
  double celsius(double labSeconds) {
    double running = Math.max(Double.MIN_VALUE, labSeconds - moment.switchedOn());
    return moment.roomC()
        - unit.nominal(Impairment.SELF_HEATING)
            * Math.expm1(-running / unit.nominal(Impairment.HEATING_TIME));
  }

  /** How far it is above the temperature at which it settles in the usual room. */
  double excess(double labSeconds) {
    return celsius(labSeconds) - Moment.USUAL_ROOM_C - unit.nominal(Impairment.SELF_HEATING);
  }
}
