// client ENDPOINT ROUTE SECONDS: lists the bucket with one client, again and again for that long.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/oracle/oci-go-sdk/v65/common"
	"github.com/oracle/oci-go-sdk/v65/common/auth"
	"github.com/oracle/oci-go-sdk/v65/objectstorage"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func provider(route string) common.ConfigurationProvider {
	switch route {
	case "resource-principal":
		return must(auth.ResourcePrincipalConfigurationProvider())
	case "instance-exchange":
		if !strings.HasPrefix(os.Getenv("OCI_METADATA_BASE_URL"), "http://127.0.0.1:") {
			log.Fatal("OCI_METADATA_BASE_URL must be on loopback")
		}
		return must(auth.TokenExchangeConfigurationProviderFromToken(os.Getenv("JWT"), auth.TokenExchangeBuilder{
			DomainUrl:                 os.Getenv("DOMAIN_URL"),
			Region:                    "us-ashburn-1",
			RequestedTokenType:        "urn:oci:token-type:oci-rpst",
			ResType:                   "ref_github",
			SubjectTokenType:          "jwt",
			InstancePrincipalProvider: must(auth.InstancePrincipalConfigurationProvider()),
		}))
	case "terraform":
		// Like Terraform's provider: the one that OCI_AUTH names, with the plain settings behind it.
		settings := common.NewRawConfigurationProvider(os.Getenv("OCI_TENANCY_OCID"), "", os.Getenv("OCI_REGION"), "", "", nil)
		return must(common.ComposingConfigurationProvider([]common.ConfigurationProvider{provider(os.Getenv("OCI_AUTH")), settings}))
	case "ResourcePrincipal":
		return must(auth.ResourcePrincipalConfigurationProviderForRegion(common.StringToRegion(os.Getenv("OCI_REGION"))))
	case "SecurityToken":
		config := filepath.Join(os.Getenv("TF_HOME_OVERRIDE"), ".oci", "config")
		return must(common.ConfigurationProviderForSessionTokenWithProfile(config, os.Getenv("OCI_CONFIG_FILE_PROFILE"), ""))
	}
	return common.DefaultConfigProvider()
}

func main() {
	client := must(objectstorage.NewObjectStorageClientWithConfigurationProvider(provider(os.Args[2])))
	client.Host = os.Args[1]
	request := objectstorage.ListObjectsRequest{NamespaceName: common.String("sandbox"), BucketName: common.String("artifacts")}
	end := time.Now().Add(must(time.ParseDuration(os.Args[3] + "s")))
	for must(client.ListObjects(context.Background(), request)); time.Now().Before(end); {
		time.Sleep(500 * time.Millisecond)
		must(client.ListObjects(context.Background(), request))
	}
	fmt.Println("ok")
}
