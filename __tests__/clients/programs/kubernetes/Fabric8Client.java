import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;

/** Calls the cluster that fabric8 finds by default. */
public class Fabric8Client {
  public static void main(String[] args) {
    try (KubernetesClient client = new KubernetesClientBuilder().build()) {
      System.exit(client.raw("/version") == null ? 1 : 0);
    }
  }
}
