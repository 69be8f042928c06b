package smile.tensor;

import smile.linalg.Diag;
import smile.linalg.UPLO;

/**
 * An identity that multiplies without native code. Smile's {@code LDA} turns a feature onto the
 * covariance's axes through OpenBLAS, which users would have to install. rfprint's features arrive
 * already turned, so this stands in for that matrix.
 */
public final class IdentityMatrix extends DenseMatrix64 {
  public IdentityMatrix(int size) {
    super(new double[size * size], size, size, size, UPLO.LOWER, Diag.UNIT);
    for (int n = 0; n < size; n++) {
      set(n, n, 1);
    }
  }

  @Override
  public void tv(Vector x, Vector y) {
    for (int n = 0; n < x.size(); n++) {
      y.set(n, x.get(n));
    }
  }
}
