import io.kubernetes.client.openapi.ApiClient;
import io.kubernetes.client.util.ClientBuilder;
import okhttp3.Request;
import okhttp3.Response;

/** Calls the cluster that Kubernetes' Java client finds by default. */
public class JavaClient {
  public static void main(String[] args) throws Exception {
    ApiClient client = ClientBuilder.standard().build();
    Request request = client.buildRequest(client.getBasePath(), "/version", "GET", new java.util.ArrayList<>(),
        new java.util.ArrayList<>(), null, new java.util.HashMap<>(), new java.util.HashMap<>(),
        new java.util.HashMap<>(), new String[] {"BearerToken"}, null);
    Response response = client.getHttpClient().newCall(request).execute();
    System.exit(response.isSuccessful() ? 0 : 1);
  }
}
