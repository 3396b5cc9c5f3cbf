package io.multicell.backhaul.grpc;

import io.grpc.ChannelCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.TlsServerCredentials;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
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
     */
    public Tls(X509Certificate[] chain, PrivateKey key, X509Certificate[] authorities, boolean peersShareCertificate)
            throws GeneralSecurityException, IOException {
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
