import com.oracle.bmc.auth.ResourcePrincipalAuthenticationDetailsProvider;
import com.oracle.bmc.objectstorage.ObjectStorageClient;
import com.oracle.bmc.objectstorage.requests.ListObjectsRequest;

/** Lists the bucket once. Never use the session-token provider here: building it calls Oracle. */
public class Client {
  public static void main(String[] args) {
    var provider = ResourcePrincipalAuthenticationDetailsProvider.builder().build();
    try (var client = ObjectStorageClient.builder().endpoint(args[0]).build(provider)) {
      client.listObjects(ListObjectsRequest.builder().namespaceName("sandbox").bucketName("artifacts").build());
      System.out.println("ok");
    }
  }
}
