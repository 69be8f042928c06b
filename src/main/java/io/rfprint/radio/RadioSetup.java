package io.rfprint.radio;

/** What is asked of a radio when it is opened. {@code name} is for messages. */
public record RadioSetup(
    String name, Model model, double frequencyHz, double txGainDb, double rxGainDb) {

  /** With the model's usual gains. */
  public RadioSetup(String name, Model model, double frequencyHz) {
    this(name, model, frequencyHz, model.usualTxGainDb(), model.usualRxGainDb());
  }
}
