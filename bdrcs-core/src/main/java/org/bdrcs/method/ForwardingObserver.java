package org.bdrcs.method;

import org.bdrcs.base.Internal;
import org.bdrcs.blur.Kernel;

/** Passes everything on to another observer. A subclass changes a part. */
@Internal
public class ForwardingObserver implements Observer {
  private final Observer next;

  protected ForwardingObserver(Observer next) {
    this.next = next;
  }

  @Override
  public void progress(double fraction) {
    next.progress(fraction);
  }

  @Override
  public final void round(Kernel kernel, double residual) {
    round(new Round(kernel, residual, 1, null));
  }

  @Override
  public void round(Round round) {
    next.round(round);
  }

  @Override
  public void stage(String name, Kernel kernel) {
    next.stage(name, kernel);
  }

  @Override
  public void reason(String sentence) {
    next.reason(sentence);
  }
}
