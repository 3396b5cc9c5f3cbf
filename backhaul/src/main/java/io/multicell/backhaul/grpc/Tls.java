package io.multicell.backhaul.grpc;

import io.grpc.ChannelCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.TlsServerCredentials;
import java.io.IOException;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.ECGenParameterSpec;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** One process's part in mutual TLS: its certificate and key, and the authorities whose certificates it accepts. */
public final class Tls {
    private static final int DNS_NAME = 2;
    private static final int IP_ADDRESS = 7;
    /** The object identifiers of P-256 and P-384. */
    private static final List<String> CURVES = List.of("1.2.840.10045.3.1.7", "1.3.132.0.34");

    private static final int FEWEST_RSA_BITS = 1024;

    private final X509Certificate[] chain;
    private final CertificateCheck check;
    private final ChannelCredentials client;
    private final ServerCredentials server;
    private final boolean peersShareCertificate;

    /**
     * @param chain its own certificate first
     * @param peersShareCertificate whether it calls only processes that have this same certificate, which then need not
     *     name their address
     * @throws InvalidKeyException if the key is not the certificate's
     * @throws CertificateException if no handshake could succeed with its kind of key
     */
    public Tls(X509Certificate[] chain, PrivateKey key, X509Certificate[] authorities, boolean peersShareCertificate)
            throws GeneralSecurityException, IOException {
        checkKind(chain[0].getPublicKey());
        checkPair(chain[0], key);
        this.chain = chain.clone();
        this.peersShareCertificate = peersShareCertificate;
        check = new CertificateCheck(authorities);
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry("own", key, new char[0], chain);
        KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
        factory.init(store, new char[0]);
        KeyManager[] keys = factory.getKeyManagers();
        client = TlsChannelCredentials.newBuilder()
                .keyManager(keys)
                .trustManager(check)
                .build();
        server = TlsServerCredentials.newBuilder()
                .keyManager(keys)
                .trustManager(check)
                .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE)
                .build();
    }

    /** What this process can see to be wrong with its own certificate, as in "expired on …". */
    public Optional<String> ownFault() {
        return check.faultOf(chain);
    }

    /** Why a handshake failed, in words that fit either end. Empty if this is no failure of TLS. */
    public Optional<String> explain(@Nullable Throwable failure) {
        String words = null;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateCheck.Refusal) {
                return Optional.of("its certificate " + cause.getMessage());
            } else if (cause instanceof SSLException) {
                words = String.valueOf(cause.getMessage());
            }
        }
        return Optional.ofNullable(words).map(this::reword);
    }

    ChannelCredentials client() {
        return client;
    }

    ServerCredentials server() {
        return server;
    }

    /** The name that a peer's certificate must hold, if that is not its address. */
    Optional<String> peerName() {
        try {
            Collection<List<?>> names = peersShareCertificate ? chain[0].getSubjectAlternativeNames() : null;
            return Objects.requireNonNullElse(names, List.<List<?>>of()).stream()
                    .filter(name -> List.of(DNS_NAME, IP_ADDRESS).contains(name.get(0)))
                    .map(name -> name.get(1).toString().replace("*", "node"))
                    .map(name -> name.contains(":") ? "[" + name + "]" : name)
                    .findFirst();
        } catch (CertificateParsingException unreadable) {
            return Optional.empty();
        }
    }

    /** gRPC uses BoringSSL where it can and Java's TLS elsewhere, and each has its own words. */
    private String reword(String words) {
        String text = words.toLowerCase(Locale.ROOT).replace('_', ' ');
        if (text.contains("did not return a certificate") || text.matches(".*empty .*cert.* chain.*")) {
            return "it showed no certificate";
        } else if (text.contains("not an ssl/tls record") || text.contains("wrong version number")) {
            return "it does not use TLS; give every node and the emulator --tls-cert, --tls-key and --tls-ca";
        } else if (text.matches(".*alert.*(certificate|unknown ca|internal error).*")) {
            // With BoringSSL, an unknown authority or a wrong name comes as an internal error.
            return "it does not accept our certificate, which "
                    + ownFault()
                            .orElse(
                                    "is from " + chain[0].getIssuerX500Principal()
                                            + "; its --tls-ca must hold that authority, and a node's certificate must name the host that it is called by");
        }
        return "TLS failed: " + words.replaceAll("\\p{Cc}+", " ");
    }

    /** BoringSSL loads other keys too, but then agrees with no peer on a signature. */
    private static void checkKind(PublicKey key) throws GeneralSecurityException {
        String kind = key.getAlgorithm();
        if (key instanceof ECPublicKey ec) {
            AlgorithmParameters curve = AlgorithmParameters.getInstance("EC");
            curve.init(ec.getParams());
            if (CURVES.contains(curve.getParameterSpec(ECGenParameterSpec.class).getName())) {
                return;
            }
            kind = "EC on the curve " + curve;
        } else if (key instanceof RSAPublicKey rsa && kind.equals("RSA")) {
            if (rsa.getModulus().bitLength() >= FEWEST_RSA_BITS) {
                return;
            }
            kind = "RSA of " + rsa.getModulus().bitLength() + " bits";
        }
        throw new CertificateException("its key is " + kind
                + ", which gRPC's TLS cannot use; make one on the curve P-256 or P-384, or an RSA key of 2048 bits");
    }

    private static void checkPair(X509Certificate certificate, PrivateKey key) throws GeneralSecurityException {
        Signature signature =
                Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(certificate.getPublicKey());
        try {
            if (!signature.verify(signed)) {
                throw new InvalidKeyException("the key is another certificate's");
            }
        } catch (SignatureException otherSize) {
            throw new InvalidKeyException(otherSize);
        }
    }
}
