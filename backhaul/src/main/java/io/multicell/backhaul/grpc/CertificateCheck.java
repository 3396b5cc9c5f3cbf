package io.multicell.backhaul.grpc;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Optional;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;

/** Java's own check of a peer's certificate, which alone decides. This only puts its refusals into plain words. */
final class CertificateCheck extends X509ExtendedTrustManager {
    private final X509ExtendedTrustManager standard;

    /** Its message follows the words "the certificate". */
    static final class Refusal extends CertificateException {
        private static final long serialVersionUID = 1;

        Refusal(String fault, CertificateException cause) {
            super(fault, cause);
        }
    }

    private interface Verification {
        void run() throws CertificateException;
    }

    CertificateCheck(X509Certificate[] authorities) throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        for (int i = 0; i < authorities.length; i++) {
            store.setCertificateEntry("authority-" + i, authorities[i]);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
        standard = (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    }

    Optional<String> faultOf(X509Certificate[] chain) {
        try {
            checkClientTrusted(chain, chain[0].getPublicKey().getAlgorithm());
            return Optional.empty();
        } catch (CertificateException refusal) {
            return Optional.ofNullable(refusal.getMessage());
        }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        explained(chain, () -> standard.checkClientTrusted(chain, type));
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        explained(chain, () -> standard.checkClientTrusted(chain, type, socket));
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        explained(chain, () -> standard.checkClientTrusted(chain, type, engine));
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        explained(chain, () -> standard.checkServerTrusted(chain, type));
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        explained(chain, () -> standard.checkServerTrusted(chain, type, socket));
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        explained(chain, () -> standard.checkServerTrusted(chain, type, engine));
    }

    /** None is announced, or a caller would hold back another authority's certificate, and seem to have none. */
    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }

    private static void explained(X509Certificate[] chain, Verification check) throws Refusal {
        try {
            check.run();
        } catch (CertificateException error) {
            // The names in it are the peer's own text.
            throw new Refusal(fault(chain, error).replaceAll("\\p{Cc}+", " "), error);
        }
    }

    private static String fault(X509Certificate[] chain, CertificateException error) {
        Instant now = Instant.now();
        for (X509Certificate certificate : chain) {
            if (now.isAfter(certificate.getNotAfter().toInstant())) {
                return "expired on " + certificate.getNotAfter().toInstant();
            } else if (now.isBefore(certificate.getNotBefore().toInstant())) {
                return "is not valid until " + certificate.getNotBefore().toInstant();
            }
        }
        if (error.getCause() instanceof CertPathBuilderException
                || (error.getCause() instanceof CertPathValidatorException invalid
                        && invalid.getReason() == CertPathValidatorException.BasicReason.INVALID_SIGNATURE)) {
            return "is from an authority that --tls-ca does not hold: "
                    + chain[chain.length - 1].getIssuerX500Principal();
        }
        return "does not fit: " + error.getMessage();
    }
}
